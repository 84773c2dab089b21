//! Character references and named entities, such as `&#233;` and `&eacute;`.

use std::borrow::Cow;

use crate::error::Result;
use crate::memory;

/// Longer than any name that HTML has.
pub const MAX_ENTITY_BYTES: usize = 40;

/// Resolves character references and HTML's entities, which include XML's five. Any other stays as
/// it is written: nothing that a document defines is expanded or fetched.
pub fn unescape(text: &str) -> Result<Cow<'_, str>> {
    if !text.contains('&') {
        return Ok(text.into());
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some(start) = rest.find('&') {
        memory::append(&mut plain, &rest[..start])?;
        rest = &rest[start..];
        let mut entity = rest.bytes().take(MAX_ENTITY_BYTES).skip(1);
        let length = entity.position(|byte| !byte.is_ascii_alphanumeric() && byte != b'#');
        let entity = length.and_then(|length| rest.get(..length + 2));
        let entity = entity.filter(|entity| entity.ends_with(';')).unwrap_or("&");
        let character = quick_xml::escape::unescape(entity)
            .unwrap_or_else(|_| html_escape::decode_html_entities(entity));
        memory::append(&mut plain, &character)?;
        rest = &rest[entity.len()..];
    }
    memory::append(&mut plain, rest)?;
    Ok(plain.into())
}
