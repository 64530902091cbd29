/** A commented-out field or property in Java, C# or Dart: `private int port = 80;`, `public int Port { get; set; }`. */
export const COMMENTED_FIELD =
  /^(?:(?:public|protected|private|internal|static|final|const|late) )+[^.]*\w(?: = .*;|;| \{ get;.*)\s*(?:\/\/.*)?$/

/** A commented-out property in Kotlin or Scala: `private val port: Int`, `val port = 80`. */
export const COMMENTED_PROPERTY =
  /^(?:@[\w:]+(?:\([^()]*\))? )*(?:(?:protected|private|internal|override|const|final|lazy) )*va[lr] \w+(?:: \p{Lu}| = )/u
