pub use crate::systems::{
    CheckOptions, CheckUntil, Checker, Finding, LiveCheck, check_live, input_language,
};
pub use vigor_robustness::{
    advice::{Advice, Advisor, Prospect, Spoke, Witness},
    check::{Assessment, Extreme, SystemRun, SystemStanding, SystemStep, Typical},
};
