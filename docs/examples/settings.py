from .registry import setting

setting("cache_size", 64 * 1024, help="Bytes to keep in memory.")
setting("log_level", "info", help="The lowest level that is logged.")
