//! The next letters, best first.

use super::{Place, strings};
use crate::{Advice, Advisor, Alphabet, Prospect, Spoke, Witness};
use serde_json::{Map, Value, json};

/// One letter, as both the table and the JSON show it.
pub(crate) struct AdviceRow {
    pub place: Place,
    pub advice: Advice,
    pub witness: Option<Witness>,
}

/// The `top` letters, best first.
pub(crate) fn advice_rows(advisor: &Advisor, top: usize, witnesses: bool) -> Vec<AdviceRow> {
    let advice = advisor.advise();
    let places = Place::of_each(&Vec::from_iter(advice.iter().map(|one| one.prospect)));
    let rows = places.into_iter().zip(advice).take(top).map(|(place, advice)| AdviceRow {
        place,
        advice,
        witness: witnesses.then(|| advisor.witness(advice.letter)),
    });
    rows.collect()
}

/// The object of `vigor advise`, with the `top` letters. `alphabet` is that of the advisor's
/// automaton.
pub fn advice(
    advisor: &Advisor,
    alphabet: &Alphabet,
    top: usize,
    witnesses: bool,
) -> Map<String, Value> {
    let rows = advice_rows(advisor, top, witnesses).into_iter();
    let letters = rows.map(|AdviceRow { place, advice, witness }| {
        let Prospect { accepted, period, spoke, .. } = advice.prospect;
        let (best, spoke) = match spoke {
            Some(Spoke::Exactly(value)) => ("attained", Some(strings(value))),
            Some(Spoke::AtMost(value)) => ("spoke_at_most", Some(strings(value))),
            Some(_) => ("spoke_unbounded", None),
            None => ("period_approached", None),
        };
        let mut object = json!({
            "letter": alphabet.name(advice.letter),
            "place": place.number,
            "color": advice.color,
            "accepted": accepted,
            "period": strings(period),
            "spoke": spoke,
            "best": best,
        });
        if let Some(Witness { word, value, repeat, .. }) = witness {
            object["witness"] = json!({
                "word": alphabet.spell_lasso(&word),
                "accepted": value.accepted,
                "period": strings(value.period),
                "spoke": strings(value.spoke),
                "repeat": repeat.as_ref().map(|letters| alphabet.spell(letters)),
            });
        }
        object
    });
    let (length, verdict) = (advisor.history().len(), advisor.verdict());
    let fields =
        [("length", json!(length)), ("verdict", json!(verdict)), ("letters", letters.collect())];
    fields.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
