//! Learning the Mealy machine of a system that resets and steps.
