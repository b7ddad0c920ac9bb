//! Config files, the runner and the reports of omega-vigor.
