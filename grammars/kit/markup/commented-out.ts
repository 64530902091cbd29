/** A field or property inside a comment, in Java, C# or Dart. */
export const COMMENTED_FIELD =
  /^(?:(?:public|protected|private|internal|static|final|const|late) )+[^.]*\w(?: = .*;|;| \{ get;.*)\s*(?:\/\/.*)?$/

/** The same in Kotlin or Scala. */
export const COMMENTED_PROPERTY =
  /^(?:@[\w:]+(?:\([^()]*\))? )*(?:(?:protected|private|internal|override|const|final|lazy) )*va[lr] \w+(?:: \p{Lu}| = )/u
