//! The macros that log. Each takes a literal, then fields written `name = value`, or `name` for a variable.

/// Enters a span, and returns its [`SpanGuard`](crate::SpanGuard): `let _span = span!("provider", chain_id);`
#[macro_export]
macro_rules! span {
    ($name:literal $(, $key:ident $(= $value:expr)?)* $(,)?) => {
        // A span has the highest level so that it is there for events of every level.
        $crate::SpanGuard(
            $crate::__tracing::span!(
                target: $crate::TARGET,
                $crate::__tracing::Level::ERROR,
                $name,
                $($key = $crate::__field!($key $(= $value)?)),*
            )
            .entered(),
        )
    };
}

/// Logs routine work, such as each poll. Only `--verbose` shows it, and the file never takes it.
#[macro_export]
macro_rules! debug {
    ($($event:tt)+) => { $crate::__event!(DEBUG, $($event)+) };
}

/// Logs something that happened once. It is written to disk, so an idle poll must not log it.
#[macro_export]
macro_rules! info {
    ($($event:tt)+) => { $crate::__event!(INFO, $($event)+) };
}

/// Logs something that went wrong and was worked around.
#[macro_export]
macro_rules! warn {
    ($($event:tt)+) => { $crate::__event!(WARN, $($event)+) };
}

/// Logs a fault that has no error code. A bug report lists it.
#[macro_export]
macro_rules! error {
    ($($event:tt)+) => { $crate::__event!(ERROR, $($event)+) };
}

/// Logs a failure with its error code: `failure!("A command failed.", error)`. A bug report lists it.
#[macro_export]
macro_rules! failure {
    ($message:literal, $error:expr $(, $($fields:tt)*)?) => {
        $crate::__event!(ERROR, $message, code = $crate::HasErrorCode::error_code(&$error) $(, $($fields)*)?)
    };
}

/// Makes a fieldless enum [`Loggable`](crate::Loggable) by its variants' names: `loggable_enum!(Fault { Slow, Down });`
#[macro_export]
macro_rules! loggable_enum {
    ($type:ty { $($variant:ident),+ $(,)? }) => {
        impl $crate::Loggable for $type {
            fn to_log(&self) -> $crate::Value {
                $crate::Value::Text(match self {
                    $(Self::$variant => stringify!($variant)),+
                })
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __event {
    ($level:ident, $message:literal $(, $key:ident $(= $value:expr)?)* $(,)?) => {
        // The message is not a format string, which could capture any variable by its name.
        $crate::__tracing::event!(
            target: $crate::TARGET,
            $crate::__tracing::Level::$level,
            { message = $message $(, $key = $crate::__field!($key $(= $value)?))* }
        )
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ($key:ident) => {
        $crate::__field!($key = $key)
    };
    ($key:ident = $value:expr) => {
        $crate::__tracing::field::display($crate::Loggable::to_log(&$value))
    };
}
