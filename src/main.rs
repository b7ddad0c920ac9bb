//! The `vigor` program.

fn main() -> std::process::ExitCode {
    omega_vigor::run_program(std::env::args_os()).into()
}
