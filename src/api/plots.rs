pub use vigor_robustness::picture::Picture;
