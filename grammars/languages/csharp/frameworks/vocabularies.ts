// The attributes of the configuration binder, System.Text.Json, Json.NET, YamlDotNet and data annotations.
import { vocabulary } from '../../../kit/rows/vocabulary.js'

const TOOLING = `Obsolete EditorBrowsable Browsable SuppressMessage UnconditionalSuppressMessage Debugger* Description Display*
  Category Experimental ExcludeFromCodeCoverage CLSCompliant *OSPlatform Requires* Dynamic* UsedImplicitly PublicAPI
  GeneratedCode CompilerGenerated Serializable NonSerialized Xml* Proto* MessagePack* MemoryPack* Bson* Swagger* TypeConverter
  JsonConverter`

export const PROPERTY_ATTRIBUTE = vocabulary('attribute', {
  modelled: `ConfigurationKeyName JsonPropertyName JsonProperty YamlMember JsonIgnore YamlIgnore Required JsonRequired
    JsonInclude JsonExtensionData AllowedValues`,
  harmless: `${TOOLING} Range *Length RegularExpression Url EmailAddress Phone CreditCard FileExtensions Base64String Compare
    DataType EnumDataType DeniedValues CustomValidation Validate* TimeSpan DefaultValue ReadOnly Editable Key Id Column NotMapped
    JsonPropertyOrder JsonNumberHandling JsonObjectCreationHandling IgnoreDataMember AllowNull DisallowNull MaybeNull NotNull*
    MemberNotNull* CanBeNull ItemNotNull StringSyntax *PersonalData`,
  changes: { 'DataMember JsonNamingPolicy': ['key'] },
  otherwise: ['default', 'required', 'choices'],
})

export const CLASS_ATTRIBUTE = vocabulary('attribute', {
  harmless: `${TOOLING} DataContract JsonObject JsonDerivedType JsonPolymorphic JsonNumberHandling JsonUnmappedMemberHandling
    JsonObjectCreationHandling YamlSerializable StructLayout ComVisible GenerateSerializer Immutable Table AttributeUsage`,
  otherwise: ['key'],
})

/** Named arguments of `[JsonProperty]`, `[JsonObject]` and `[YamlMember]`. */
export const SERIALISER_ARGUMENT = vocabulary('attribute argument', {
  modelled: 'PropertyName propertyName Alias Required',
  harmless: `Order Description Title Id *Handling IsReference Item*Handling ItemConverter* ItemIsReference ScalarStyle
    SerializeAs ApplyNamingConventions MemberSerialization`,
  changes: { 'NamingStrategy*': ['key'], ItemRequired: ['required'], DefaultValueHandling: ['default'] },
  otherwise: ['key', 'default', 'required'],
})
