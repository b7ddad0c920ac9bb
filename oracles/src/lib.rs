//! The teachers of omega-vigor, with their cache, journal and protocol.
