//! Huge and deep inputs end in an answer or in a limit, on the small stack of a worker thread.

mod support;

use support::{assert_means, chain, error_of, read};
use vigor_automata::{Dpa, ErrorKind, SpecOptions};

const MILLION: usize = 1_000_000;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[track_caller]
fn assert_past_limit(text: &str, words: &str) {
    let error = error_of(text);
    assert!(error.kind() == ErrorKind::Limit && error.cause().contains(words), "{error}");
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

fn hoa(propositions: usize, header: &str, body: &str) -> String {
    let names = chain("\"p#\"", " ", propositions);
    format!("HOA: v1 Start: 0 AP: {propositions} {names} {header} --BODY-- {body} --END--")
}

#[test]
fn formulas_past_a_limit_are_refused() {
    on_small_stack(|| {
        for (open, close) in
            [("(", ")"), ("X", ""), ("!", ""), ("a U ", ""), ("a -> ", ""), ("G(a & ", ")")]
        {
            assert_past_limit(&nested(open, "b", close, MILLION), "nests more than 1000 deep");
        }
        assert_past_limit(&format!("x > 1 & {}", nested("X", "b", "", MILLION)), "nests more");
        assert_past_limit(&nested("a & ", "b", "", 2 * MILLION), "more than 1000000 parts");
        assert_past_limit(&chain("a#", " | ", 1001), "more than 1000 propositions");
        assert_past_limit("X[99999999999999999999999] a", "bound is above 1000000");
        assert_past_limit("F[1001,2000] a", "bound is above 1000");
        assert_past_limit("a S[0,4000000000] b", "bound is above 1000000");
        assert_past_limit(&chain("O X a#", " & ", 17), "too many past operators");
        assert_past_limit(&format!("G({})", chain("a# U b#", " | ", 20)), "kinds of valuation");
    });
}

#[test]
fn formulas_within_the_limits_are_read() {
    on_small_stack(|| {
        assert_means(&nested("(", "a", ")", 1000), "a");
        assert_means(&nested("a & F b & ", "c", "", 50_000), "a & F b & c");
        assert_means(&nested("a xor F b xor ", "c", "", 100), "c");
        assert_means(&nested("a U ", "b", "", 1000), "a U b");
        assert_means(&nested("GF", "a", "", 500), "GF a");
        assert_means("F X[1000] a & F X[999] b", "X[999](X F a & F b)");
        assert_eq!(read(&nested("X", "a", "", 1000)).state_count(), 1003);
        assert_eq!(read(&nested("a & X(", "b", ")", 300)).state_count(), 303);
        assert_eq!(read(&chain("G a#", " & ", 999)).state_count(), 2);
        let wide = read(&format!(
            "G({0}) | GF({1})",
            chain("a#", " & ", 1000),
            chain("a#", " xor ", 1000)
        ));
        assert_eq!(wide.alphabet().len(), 3);
    });
}

#[test]
fn automata_past_a_limit_are_refused() {
    on_small_stack(|| {
        let plain = |body: &str| hoa(1, "Acceptance: 0 t", body);
        assert_past_limit(&hoa(1, "States: 2000000000 Acceptance: 0 t", ""), "4000000 states");
        assert_past_limit(&plain("State: 0 [t] 99999999999999999999999"), "4000000 states");
        assert_past_limit(
            &plain(&format!("State: 0 [{}] 0", nested("(", "0", ")", MILLION))),
            "nests",
        );
        assert_past_limit(
            &hoa(1, &format!("Acceptance: 0 {}", nested("(", "t", ")", MILLION)), ""),
            "nests",
        );
        assert_past_limit(&hoa(1001, "Acceptance: 0 t", ""), "1000 propositions");
        assert_past_limit(
            &hoa(1, &format!("Acceptance: 1001 {}", chain("Inf(#)", "&", 1001)), ""),
            "1000 sets",
        );
        // Each alias doubles the decision diagram of the one before, in the declared order and in
        // the order of the longest label.
        let pairs = (1..40).map(|i| format!("Alias: @a{i} @a{} | {i} & {} ", i - 1, i + 40));
        let header = format!("Acceptance: 0 t Alias: @a0 f {}", String::from_iter(pairs));
        let body = format!("State: 0 [@a39 & {}] 0", chain("#", " & ", 80));
        assert_past_limit(&hoa(80, &header, &body), "decision nodes");
    });
}

#[test]
fn automata_within_the_limits_are_read() {
    on_small_stack(|| {
        let doubling = (1..500).map(|i| format!("Alias: @a{i} @a{0} & @a{0} ", i - 1));
        let header =
            format!("Acceptance: 2000000000 t Alias: @a0 0 {}", String::from_iter(doubling));
        assert_means(&hoa(1, &header, "State: 0 [@a499] 0"), "G p0");
        let label = nested("!!", &nested("/*", "", "*/", MILLION), "", MILLION);
        assert_means(&hoa(1, "Acceptance: 0 t", &format!("State: 0 [{label} 0] 0")), "G p0");
        let ring = String::from_iter(
            (0..100_000).map(|q| format!("State: {q} [0] {} ", (q + 1) % 100_000)),
        );
        assert_means(&hoa(1, "Acceptance: 0 t", &ring), "G p0");
        assert_eq!(error_of(&nested("{\"a\":", "0", "}", MILLION)).kind(), ErrorKind::Input);
    });
}

#[test]
fn a_deadline_stops_a_translation() {
    let mut options = SpecOptions::default();
    options.limits.deadline = Some(std::time::Instant::now());
    let error = Dpa::from_ltl("G(a -> X[40] b)", &options).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.cause().contains("time limit"), "{error}");
}
