//! Which propositions each label of an automaton mentions, from which their order is chosen.

use super::lexer::{Lexer, Token};

/// For each label and each alias from here to `--END--`, its numbers as they are written. Mistakes
/// are left for the reader to report.
pub(super) fn mentions(mut lexer: Lexer) -> Vec<Vec<usize>> {
    let (mut labels, mut current) = (Vec::new(), None::<Vec<usize>>);
    while !matches!(lexer.token, Token::End | Token::EndOfText) {
        match lexer.token {
            Token::Sign('[') | Token::Header("Alias") => labels.extend(current.replace(Vec::new())),
            Token::Sign(']') | Token::Header(_) | Token::Body => labels.extend(current.take()),
            Token::Number(number) => current.iter_mut().for_each(|label| label.push(number)),
            _ => {}
        }
        if lexer.advance().is_err() {
            break;
        }
    }
    labels
}
