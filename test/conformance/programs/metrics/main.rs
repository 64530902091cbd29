use prometheus::{
    histogram_opts, opts, register, register_gauge, register_histogram_vec, register_int_counter, register_int_counter_vec,
    Encoder, GaugeVec, Opts, TextEncoder,
};

const NS: &str = "kiln";

fn timer(step: &str) {
    let options = histogram_opts!(format!("{NS}_{step}_seconds"), format!("Time to {}.", step));
    register_histogram_vec!(options, &["glaze"]).unwrap().with_label_values(&["a"]);
}

fn main() {
    register_int_counter!("kiln_firings", "Firings begun.").unwrap();
    register_int_counter_vec!("kiln_fuel_total", "Fuel burnt.", &["kind"]).unwrap().with_label_values(&["a"]);
    register_gauge!(opts!("kiln_pots", "Pots inside.")).unwrap();
    let heat = GaugeVec::new(Opts::new("degrees", "Heat now.").namespace(NS).subsystem("oven"), &["shelf", "side"]).unwrap();
    heat.with_label_values(&["a", "b"]);
    register(Box::new(heat)).unwrap();
    for step in ["load", "cool"] {
        timer(step);
    }
    TextEncoder::new().encode(&prometheus::gather(), &mut std::io::stdout()).unwrap();
}
