//! Users' text in LaTeX.

use crate::text::one_line;

/// Text that pdfLaTeX prints as it stands, with its default fonts and no package.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in one_line(text).chars() {
        let replacement = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => &format!("\\{c}"),
            // After `\\` these would be arguments, and the others would join into ligatures.
            '[' | ']' | '*' => &format!("{{{c}}}"),
            '-' | '`' | '\'' if out.ends_with(['-', '`', '\'', '!', '?']) => {
                &format!("\\kern0pt{c}")
            }
            '<' | '>' | '|' => &format!("${c}$"),
            '\\' => "\\textbackslash{}",
            '^' => "\\textasciicircum{}",
            '~' => "\\textasciitilde{}",
            '"' => "\\texttt{\\char34}",
            '¬' => "$\\neg$",
            '∧' => "$\\wedge$",
            '∨' => "$\\vee$",
            '→' | '⇒' => "$\\rightarrow$",
            '↔' | '⇔' => "$\\leftrightarrow$",
            '◇' | '⋄' | '♢' => "$\\diamondsuit$",
            '○' | '◯' => "$\\bigcirc$",
            '□' | '◻' => "{\\fboxsep0pt\\fbox{\\rule{0pt}{1.2ex}\\kern1.2ex}}",
            '∞' => "$\\infty$",
            'ω' => "$\\omega$",
            ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => &c.to_string(),
            _ => &format!("\\texttt{{U+{:04X}}}", u32::from(c)),
        };
        out.push_str(replacement);
    }
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(
            super::escape("[a_b] & \\input{x} 5% -> é 漢\n--"),
            "{[}a\\_b{]} \\& \\textbackslash{}input\\{x\\} 5\\% -$>$ é \\texttt{U+6F22} -\\kern0pt-"
        );
    }
}
