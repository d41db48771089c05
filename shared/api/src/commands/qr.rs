/// A larger image is refused, so a front end need read only one byte more.
pub const MAX_IMAGE_BYTES: usize = 20 << 20;

commands! {
    /// Gives the text of the QR code in a PNG or JPEG image or, among several, of the Keykin link. It needs no key.
    ReadQr {
        /// Base 64 in JSON, where a list of numbers would take thirty times the memory.
        #[serde(with = "base64")]
        image: Vec<u8>,
    } -> String;
}

mod base64 {
    use data_encoding::BASE64;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&BASE64.encode(bytes))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
        BASE64.decode(String::deserialize(deserializer)?.as_bytes()).map_err(D::Error::custom)
    }
}
