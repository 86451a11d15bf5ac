//! Reads and writes `voice.tsv`: what the voice file will say about itself.

use louro_voice::VoiceInfo;

use crate::error::Flaw;

/// The file's text. The name is left blank, so that it is the folder's.
pub(crate) fn text(language: &str, speaker: &str, licence: &str) -> String {
    format!("name\t\nlanguage\t{language}\nspeaker\t{speaker}\nlicence\t{licence}\n")
}

pub(super) fn parse(text: &str) -> Result<VoiceInfo, Flaw> {
    let mut info = VoiceInfo::default();
    for (line, at) in text.lines().map(str::trim).zip(1..) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let is_separator = |c: char| c.is_whitespace() || matches!(c, ':' | '=' | ',' | ';');
        let (key, value) = line.split_once(is_separator).unwrap_or((line, ""));
        let field = match key.trim_matches('"').to_lowercase().as_str() {
            "name" => &mut info.name,
            "language" => &mut info.language,
            "speaker" => &mut info.speaker,
            "licence" | "license" => &mut info.licence,
            _ => {
                let message = format!("expected name, language, speaker or licence, not `{key}`");
                return Err(Flaw::at(at, message));
            }
        };
        *field = super::table::unquoted(value.trim_start_matches(is_separator));
    }
    Ok(info)
}
