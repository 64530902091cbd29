// The attributes and builder methods of clap 2 (structopt), 3 and 4, of serde 1 and of strum 0.27.
import type { Vocabulary } from '../../../kit/rows/vocabulary.js'
import { doubtsAbout, vocabulary } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Place } from '../../../model/index.js'

/** The doubts about the options on an item. */
export const optionDoubts = (known: Vocabulary, { source, node }: Place, options: { name: string }[]): Doubt[] =>
  doubtsAbout(
    known,
    options.map(({ name }) => ({ name, source, node })),
  )

const DERIVE = 'rename_all rename_all_env verbatim_doc_comment skip flatten subcommand'

export const CLAP_ARGUMENT = vocabulary('clap option', {
  modelled: `${DERIVE} from_global id name short long env value_name value_names default_value default_values
    default_value_t default_values_t default_value_os default_values_os default_value_os_t default_values_os_t required
    required_unless* hide hidden help long_help help_heading next_help_heading action parse num_args takes_value
    value_parser value_enum arg_enum possible_value possible_values`,
  harmless: `add alias aliases visible_* short_alias* allow_hyphen_values allow_negative_numbers allow_invalid_utf8
    conflicts_with* overrides_with* requires* required_if* exclusive group groups global default_missing_value*
    display_order next_display_order next_line_help hide_default_value hide_env hide_env_values hide_possible_values
    hide_short_help hide_long_help hidden_short_help hidden_long_help ignore_case case_insensitive index last raw
    trailing_var_arg number_of_values min_values max_values max_occurrences multiple multiple_occurrences multiple_values
    empty_values forbid_empty_values require_equals require_delimiter require_value_delimiter use_delimiter
    use_value_delimiter value_delimiter value_terminator value_hint validator validator_os validator_regex`,
  changes: { 'default_value_if* default_values_if*': ['default'], env_os: ['env'] },
})

export const CLAP_COMMAND = vocabulary('clap option', {
  modelled: `${DERIVE} external_subcommand name id about long_about hide next_help_heading help_heading setting settings
    arg args mut_arg subcommands defer`,
  harmless: `add author version long_version no_version version_message version_short bin_name display_name alias aliases
    visible_* long_flag* short_flag* after_help after_long_help before_help before_long_help help help_expected
    help_message help_short help_template template override_help override_usage usage flatten_help next_line_help
    display_order next_display_order color styles term_width max_term_width set_term_width allow_* arg_required_else_help
    args_conflicts_with_subcommands args_override_self disable_* dont_* external_subcommand_value_parser group groups
    mut_group hide_possible_values ignore_errors infer_* multicall no_binary_name propagate_version subcommand_*
    trailing_var_arg global_setting* unset_* replace`,
  changes: {
    'arg_from_usage args_from_usage mut_subcommand mut_subcommands': [],
    mut_args: ['env', 'default', 'required', 'choices', 'placeholder', 'section'],
  },
})

export const CLAP_VALUE = vocabulary('clap option', {
  modelled: 'name rename_all skip hide',
  harmless: 'alias aliases help verbatim_doc_comment',
  otherwise: ['key', 'choices', 'default'],
})

export const SERDE = vocabulary('serde option', {
  modelled: `rename rename_all default flatten skip skip_serializing skip_deserializing with deserialize_with transparent
    from try_from into tag untagged`,
  harmless: `alias rename_all_fields deny_unknown_fields content bound borrow remote getter crate expecting other
    field_identifier variant_identifier serialize_with skip_serializing_if`,
  otherwise: ['key', 'default', 'required', 'choices'],
})

/** An attribute before `#[derive(Deserialize)]` is either built in, or a macro that may rewrite the fields first. */
export const OUTER_ATTRIBUTE = vocabulary('attribute macro', {
  modelled: 'serde serde_as serde_inline_default',
  harmless: `derive doc cfg cfg_attr allow expect warn deny forbid repr non_exhaustive must_use deprecated skip stable
    unstable skip_serializing_none typeshare pyclass wasm_bindgen napi pin_project config_type configurable_component
    schemars clap command`,
  otherwise: ['key', 'default', 'required'],
})

export const STRUM = vocabulary('strum option', {
  modelled: 'serialize_all serialize to_string prefix suffix disabled default transparent',
  harmless:
    'ascii_case_insensitive const_into_str crate use_phf parse_err_* message detailed_message props default_with',
  otherwise: ['key'],
})
