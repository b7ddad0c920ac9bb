pub use vigor_robustness::advice::{Advice, Advisor, Prospect, Spoke, Witness};
