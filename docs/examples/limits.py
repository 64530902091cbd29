class Limits:
    #: How often a failed request is sent again.
    MAX_RETRIES = 3
    #: The largest upload, in bytes.
    MAX_UPLOAD = 8 * 1024 * 1024
