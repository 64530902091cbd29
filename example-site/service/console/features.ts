/** What a project can switch on. */
export enum Feature {
  /** Sends up to 100 events in one request. */
  Batching = 1 << 0,
  /** Holds an event back until the one before it is delivered. */
  OrderedDelivery = 1 << 1,
  /** Signs with Ed25519, in place of a shared secret. */
  AsymmetricSignatures = 1 << 2,
  /** Pauses an endpoint that has failed for a whole day. */
  CircuitBreaker = 1 << 3,
  /**
   * Adds the `X-Pigeon-Signature` header of version 1.
   * @deprecated Use {@link AsymmetricSignatures}.
   */
  LegacySignatures = 1 << 4,
  /** @internal */
  ShadowTraffic = 1 << 7,
  /** What a new project starts with. */
  Default = Batching | CircuitBreaker,
}
