//! Formulas as LaTeX mathematics.

use super::{
    parser::parse,
    syntax::{Binary, Bounds, Step, Tense, Unary},
};
use crate::{Operand, Proposition, Relation};

/// No table has room for a longer formula.
const MAX_BYTES: usize = 2000;

/// A subformula, and whether it needs parentheses as an operand.
struct Part {
    math: String,
    is_compound: bool,
}

impl Part {
    fn operand(self) -> String {
        if self.is_compound { format!("({})", self.math) } else { self.math }
    }
}

/// One formula for LaTeX's mathematics mode, with no package. `escape` makes names safe as text.
/// Every binary operator within another gets parentheses, since readers differ on precedence.
pub fn formula_to_latex(text: &str, escape: impl Fn(&str) -> String) -> Option<String> {
    let parsed = (text.len() <= MAX_BYTES).then(|| parse(text).ok())??;
    let [statement] = &parsed.statements[..] else { return None };
    let mut stack: Vec<Part> = Vec::new();
    for &step in &statement.steps {
        let (math, is_compound) = match step {
            Step::Atom(index) => {
                let proposition = &parsed.atoms[index].proposition;
                (atom(proposition, &escape), !matches!(proposition, Proposition::Flag(_)))
            }
            Step::Constant(value) => (if value { "\\top" } else { "\\bot" }.to_owned(), false),
            Step::Unary(operator) => (unary(operator) + &stack.pop()?.operand(), false),
            Step::Binary(operator, count) => {
                let operands = stack.split_off(stack.len().checked_sub(count)?);
                let operands: Vec<_> = operands.into_iter().map(Part::operand).collect();
                (operands.join(&format!(" {} ", binary(operator))), true)
            }
        };
        stack.push(Part { math, is_compound });
    }
    stack.pop().map(|part| part.math)
}

fn atom(proposition: &Proposition, escape: &impl Fn(&str) -> String) -> String {
    let name = |name: &str| format!("\\textit{{{}}}", escape(name));
    let Some(comparison) = proposition.comparison() else {
        return name(proposition.name().unwrap_or_default());
    };
    let relation = match comparison.relation {
        Relation::Equal => "=",
        Relation::Less => "<",
        Relation::LessOrEqual => "\\leq",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => "\\geq",
        Relation::Contains => "\\mathrel{\\mathrm{contains}}",
    };
    let operand = match &comparison.operand {
        Operand::Number(number) => number.to_string(),
        Operand::Text(text) => format!("\\texttt{{{}}}", escape(text)),
        Operand::Word(word) => name(word),
    };
    format!("{} {relation} {operand}", name(&comparison.field))
}

/// The letter for this tense, with any bounds below it.
fn temporal([future, past]: [char; 2], tense: Tense, bounds: Bounds) -> String {
    let letter = if tense == Tense::Future { future } else { past };
    match bounds {
        Bounds::ANY => format!("\\mathsf{{{letter}}}"),
        Bounds { low, high: None } => format!("\\mathsf{{{letter}}}_{{\\geq {low}}}"),
        Bounds { low, high: Some(high) } => format!("\\mathsf{{{letter}}}_{{[{low},{high}]}}"),
    }
}

fn unary(operator: Unary) -> String {
    let symbol = match operator {
        Unary::Not => return "\\neg ".to_owned(),
        Unary::Eventually(tense, Bounds::ONE) => temporal(['X', 'Y'], tense, Bounds::ANY),
        Unary::Always(Tense::Past, Bounds::ONE) => "\\mathsf{Z}".to_owned(),
        Unary::Eventually(tense, bounds) => temporal(['F', 'O'], tense, bounds),
        Unary::Always(tense, bounds) => temporal(['G', 'H'], tense, bounds),
    };
    symbol + "\\,"
}

fn binary(operator: Binary) -> String {
    let letter = match operator {
        Binary::Implies => return "\\rightarrow".to_owned(),
        Binary::Equivalent => return "\\leftrightarrow".to_owned(),
        Binary::Or => return "\\vee".to_owned(),
        Binary::Xor => return "\\oplus".to_owned(),
        Binary::And => return "\\wedge".to_owned(),
        Binary::Until(tense, bounds) => temporal(['U', 'S'], tense, bounds),
        Binary::Release(tense, bounds) => temporal(['R', 'T'], tense, bounds),
        Binary::WeakUntil => "\\mathsf{W}".to_owned(),
        Binary::StrongRelease => "\\mathsf{M}".to_owned(),
    };
    format!("\\mathbin{{{letter}}}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn operators_bounds_and_comparisons_are_mathematics() {
        let latex = |text| super::formula_to_latex(text, |name| name.replace('_', "\\_"));
        assert_eq!(
            latex("G(a_1 -> F[0:3] ms <= 2) & !Xb U c").unwrap(),
            "\\mathsf{G}\\,(\\textit{a\\_1} \\rightarrow \\mathsf{F}_{[0,3]}\\,(\\textit{ms} \\leq 2)) \
             \\wedge (\\neg \\mathsf{X}\\,\\textit{b} \\mathbin{\\mathsf{U}} \\textit{c})"
        );
        assert_eq!(latex("G("), None);
    }
}
