//! Times each Dwyer pattern from its text to its robustness DPA. `dwyer.py` puts Spot beside it.

use omega_vigor::{Dpa, SpecOptions, VigorDpa};
use std::{error::Error, fs, path::Path, time::Instant};

const REPEATS: usize = 21;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("experiments/configs/dwyer");
    let options = SpecOptions::default();
    for number in 1..=55 {
        let text = fs::read_to_string(folder.join(format!("{number:02}.ltl")))?;
        let formula = text.lines().last().unwrap_or_default();
        let (mut seconds, mut states) = (Vec::new(), 0);
        for _ in 0..REPEATS {
            let start = Instant::now();
            let dpa = Dpa::from_ltl(formula, &options)?;
            states = VigorDpa::build(&dpa, &options.limits)?.state_count();
            seconds.push(start.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        let seconds = seconds[REPEATS / 2];
        let record = serde_json::json!({"pattern": number, "formula": formula, "states": states, "seconds": seconds});
        println!("{record}");
    }
    Ok(())
}
