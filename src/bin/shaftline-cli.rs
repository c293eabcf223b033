fn main() -> std::process::ExitCode {
    shaftline::run_command_line()
}
