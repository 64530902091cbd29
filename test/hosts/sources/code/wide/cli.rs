#[derive(Parser)]
#[command(name = "relay")]
pub struct Cli {
    /// Address on which the relay accepts connections from its clients. Use `0.0.0.0:8080` to listen on every interface.
    #[arg(short, long, env = "RELAY_LISTEN_ADDRESS", default_value = "127.0.0.1:8080")]
    pub listen_address: String,
    /// Where traces are sent. See https://opentelemetry.example.com/docs/specs/otel/protocol/exporter/#endpoint-urls for the forms, and `--max-idle-connections-per-upstream-host` for the pool.
    #[arg(
        long,
        env = "RELAY_OTEL_EXPORTER_OTLP_TRACES_ENDPOINT",
        default_value = "https://collector.observability.example.com:4318/v1/traces?compression=gzip"
    )]
    pub otel_exporter_traces_endpoint: String,
    /// How many idle connections are kept for each upstream host before the oldest is closed.
    #[arg(long, env = "RELAY_MAX_IDLE_CONNECTIONS_PER_UPSTREAM_HOST", default_value_t = 64)]
    pub max_idle_connections_per_upstream_host: u32,
    /// The format of each line that is written to the log.
    #[arg(long, env = "RELAY_LOG_FORMAT", default_value = "logfmt", value_parser = ["json", "logfmt", "pretty", "compact"])]
    pub log_format: String,
    /// The folder for state that outlives a restart.
    #[arg(long, default_value = "/var/lib/relay/persistent_state/checkpoints")]
    pub state_directory: PathBuf,
    /// Checks the settings and exits, as `--dry-run` did.
    #[arg(long)]
    pub check: bool,
}
