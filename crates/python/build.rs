//! Lets the module link on macOS without libpython, when Cargo builds it and not maturin.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
