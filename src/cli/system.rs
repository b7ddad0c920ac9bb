//! The arguments that name a live system.
