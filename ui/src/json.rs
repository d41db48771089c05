//! Reading the engine's replies. serde_json would compile a whole parser into each view, and a second for reading it
//! from a list, which is much of a megabyte that the window must load before it can draw.

use serde::{
    Deserializer,
    de::{
        DeserializeOwned, IntoDeserializer, Visitor,
        value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer},
    },
};
use serde_json::{Error, Result, Value};

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T> {
    T::deserialize(Reader(&serde_json::from_str(text)?))
}

struct Reader<'a>(&'a Value);

impl<'a> Reader<'a> {
    fn fields(self) -> Result<MapDeserializer<'a, impl Iterator<Item = (&'a str, Self)>, Error>> {
        let fields = self.0.as_object().ok_or_else(mismatch)?.iter();
        Ok(MapDeserializer::new(fields.map(|(name, value)| (name.as_str(), Reader(value)))))
    }
}

fn mismatch() -> Error {
    serde::de::Error::custom("another type was expected")
}

impl<'a> IntoDeserializer<'a, Error> for Reader<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! as_serde_json_does {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
            self.0.$method(visitor)
        }
    )*};
}

impl<'a> Deserializer<'a> for Reader<'a> {
    type Error = Error;

    as_serde_json_does! {
        deserialize_any deserialize_bool deserialize_u64 deserialize_str deserialize_string deserialize_unit
        deserialize_ignored_any
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 f64 char bytes byte_buf unit_struct tuple_struct identifier
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(SeqDeserializer::new(self.0.as_array().ok_or_else(mismatch)?.iter().map(Reader)))
    }

    fn deserialize_tuple<V: Visitor<'a>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_map(self.fields()?)
    }

    fn deserialize_struct<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        match self.0.as_str() {
            Some(name) => visitor.visit_enum(name.into_deserializer()),
            None => visitor.visit_enum(MapAccessDeserializer::new(self.fields()?)),
        }
    }
}
