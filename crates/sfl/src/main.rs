//! The `sfl` command.

fn main() -> std::process::ExitCode {
    sfl::internals::main()
}
