package com.example.pigeon;

/** Why a try at a delivery failed. */
public enum DeliveryFailure {
    /** The endpoint's host name does not resolve. */
    DNS_FAILURE(1001, true),
    /** Nothing listens on the endpoint's port. */
    CONNECTION_REFUSED(1002, true),
    /** The certificate has expired, or is for another host. */
    BAD_CERTIFICATE(1003, false),
    /** The receiver did not answer in time. */
    TIMED_OUT(2001, true),
    /** The receiver answered with a {@code 5xx} status. */
    SERVER_ERROR(2002, true),
    /** The receiver answered with a {@code 4xx} status. Unlike {@link #SERVER_ERROR}, this is final. */
    REJECTED(2003, false);

    public final int code;
    public final boolean retried;

    DeliveryFailure(int code, boolean retried) {
        this.code = code;
        this.retried = retried;
    }
}
