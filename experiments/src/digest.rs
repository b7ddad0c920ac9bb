//! Short names for contents, by which a changed config or file is noticed.

use serde::Serialize;
use serde_json::Value;
use xxhash_rust::xxh64::xxh64;

/// A hash that is the same on every platform and in every release. Its prefix also keeps
/// spreadsheets from reading it as a number.
pub fn digest(bytes: &[u8]) -> String {
    format!("xxh64-{:016x}", xxh64(bytes, 0))
}

/// Keys that are not set do not count, so a release that adds a key can resume an older folder.
pub fn digest_of(value: &impl Serialize) -> String {
    fn prune(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(prune),
            Value::Object(fields) => {
                fields.retain(|_, field| !field.is_null());
                fields.values_mut().for_each(prune);
                fields.sort_keys();
            }
            _ => {}
        }
    }
    let mut value = serde_json::json!(value);
    prune(&mut value);
    digest(value.to_string().as_bytes())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_digest_is_the_published_xxh64() {
        assert_eq!(super::digest(b""), "xxh64-ef46db3751d8e999");
    }
}
