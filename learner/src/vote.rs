//! Settling a disputed answer.

/// The answer that more than half of `answers` give, if there is one.
pub fn majority<A: PartialEq>(answers: &[A]) -> Option<&A> {
    let votes = |answer: &A| answers.iter().filter(|&other| other == answer).count();
    answers.iter().find(|answer| 2 * votes(answer) > answers.len())
}

#[cfg(test)]
mod tests {
    use super::majority;

    #[test]
    fn a_majority_is_more_than_half() {
        assert_eq!(majority(&[1, 2, 2]), Some(&2));
        assert_eq!(majority(&[1, 1, 2, 2]), None);
        assert_eq!(majority(&[1, 1, 2, 3, 4]), None);
    }
}
