fn main() -> std::process::ExitCode {
    flowshop::cli::main()
}
