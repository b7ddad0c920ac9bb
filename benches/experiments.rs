//! How time and memory grow from a grid of 1,000 small runs to one of 10,000.
//!
//! Run it with `cargo bench --bench experiments`, on Linux. Each grid runs in a process of its own,
//! reports included, and the figures are medians of five.

use omega_vigor::experiments::{Experiment, RunOptions};
use std::{env, fs, path::Path, process::Command, time::Instant};

const REPEATS: usize = 5;
const CHILD: &str = "VIGOR_BENCH_FOLDER";

/// Runs the config in `folder`, and prints its runs, seconds, CPU seconds and peak memory in MiB.
fn measure(folder: &Path) {
    let start = Instant::now();
    let experiment = Experiment::load(folder.join("config.toml")).unwrap();
    let exact =
        experiment.run(folder.join("out"), &RunOptions::default(), |_| {}).unwrap().tally.exact;
    let seconds = start.elapsed().as_secs_f64();
    let number = |word: &str| word.parse::<f64>().unwrap();
    let stat = fs::read_to_string("/proc/self/stat").unwrap();
    let ticks = stat.rsplit(") ").next().unwrap().split(' ').skip(11).take(2).map(number);
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1).unwrap();
    println!("{exact} {seconds} {} {}", ticks.sum::<f64>() / 100.0, number(peak) / 1024.0);
}

fn medians(runs: usize) -> [f64; 3] {
    let once = |_| {
        let folder = tempfile::tempdir().unwrap();
        let config = format!(
            "algorithms = ['table', 'tree', 'family', 'membership']\n\
             targets = [{{ family = 'random', n = [2, 3], instances = {} }}]",
            runs / 8
        );
        fs::write(folder.path().join("config.toml"), config).unwrap();
        let child = Command::new(env::current_exe().unwrap()).env(CHILD, folder.path()).output();
        let output = String::from_utf8(child.unwrap().stdout).unwrap();
        let figures: Vec<f64> =
            output.split_whitespace().map(|word| word.parse().unwrap()).collect();
        assert_eq!(figures.first(), Some(&(runs as f64)), "every run must be exact");
        figures
    };
    let repeats: Vec<_> = (0..REPEATS).map(once).collect();
    [1, 2, 3].map(|figure| {
        let mut values: Vec<_> = repeats.iter().map(|figures| figures[figure]).collect();
        values.sort_by(f64::total_cmp);
        values[REPEATS / 2]
    })
}

fn main() {
    if let Some(folder) = env::var_os(CHILD) {
        return measure(Path::new(&folder));
    }
    let (small, large) = (medians(1000), medians(10_000));
    let ratios = [0, 1, 2].map(|figure| large[figure] / small[figure]);
    println!("{:>6} {:>8} {:>8} {:>8}", "runs", "seconds", "CPU", "peak MiB");
    for (name, [seconds, cpu, memory]) in [("1000", small), ("10000", large), ("ratio", ratios)] {
        println!("{name:>6} {seconds:8.2} {cpu:8.2} {memory:8.2}");
    }
}
