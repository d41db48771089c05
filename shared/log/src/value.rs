//! The values that may be logged.

use std::{fmt, time::Duration};

use keykin_api::{Error, ErrorCode};

/// A value as the log holds it. No variant has room for text that was made while the program ran.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Absent,
    Text(&'static str),
    Bool(bool),
    Integer(i128),
    Duration(Duration),
    Code(ErrorCode),
}

/// A type that cannot hold user data. [`loggable_enum!`](crate::loggable_enum) implements it for a fieldless enum.
///
/// Integers are for counts, indexes, statuses and chain ids. Do not log an amount, or the block of a user's
/// transaction: either can be looked up on the chain.
#[diagnostic::on_unimplemented(
    message = "`{Self}` could hold user data, so it cannot be logged",
    note = "log a literal, a count, an error code or a fieldless enum instead"
)]
pub trait Loggable {
    fn to_log(&self) -> Value;
}

/// What [`failure!`](crate::failure) takes.
pub trait HasErrorCode {
    fn error_code(&self) -> ErrorCode;
}

impl HasErrorCode for ErrorCode {
    fn error_code(&self) -> ErrorCode {
        *self
    }
}

impl HasErrorCode for Error {
    fn error_code(&self) -> ErrorCode {
        self.code
    }
}

impl<T: HasErrorCode> HasErrorCode for &T {
    fn error_code(&self) -> ErrorCode {
        T::error_code(self)
    }
}

macro_rules! loggable {
    ($($($type:ty),+ => $to_log:expr;)+) => {$($(
        impl Loggable for $type {
            fn to_log(&self) -> Value {
                let to_log: fn(&Self) -> Value = $to_log;
                to_log(self)
            }
        }
    )+)+};
}

loggable! {
    &'static str => |text| Value::Text(text);
    bool => |flag| Value::Bool(*flag);
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize => |number| Value::Integer(*number as i128);
    Duration => |duration| Value::Duration(*duration);
    // An error's message can name people, addresses and hosts, so only its code is logged.
    ErrorCode, Error => |error| Value::Code(error.error_code());
}

impl<T: Loggable> Loggable for Option<T> {
    fn to_log(&self) -> Value {
        self.as_ref().map_or(Value::Absent, T::to_log)
    }
}

impl<T: Loggable> Loggable for &T {
    fn to_log(&self) -> Value {
        T::to_log(self)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent => f.write_str("none"),
            Self::Text(text) if text.contains(char::is_whitespace) => write!(f, "{text:?}"),
            Self::Text(text) => f.write_str(text),
            Self::Bool(flag) => flag.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Duration(duration) => write!(f, "{}ms", duration.as_millis()),
            Self::Code(code) => f.write_str(serde_json::json!(code).as_str().unwrap_or_default()),
        }
    }
}
