fn main() {
    flowshop::ui::main();
}
