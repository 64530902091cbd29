// The parameters of click 8.5, typer 0.27, pydantic 1.10 and 2.14, pydantic-settings 2.16 and dataclasses.
import { doubtsAbout, type Vocabulary, vocabulary } from '../../../kit/rows/vocabulary.js'
import type { Doubt } from '../../../model/index.js'
import type { Site } from '../names.js'

export const keywordDoubts = (known: Vocabulary, keywords: Iterable<[string, Site]>): Doubt[] =>
  doubtsAbout(
    known,
    Array.from(keywords, ([name, { source, node }]) => ({ name, source, node })),
  )

const PARAMETER = {
  modelled: `default required metavar envvar allow_from_autoenv help hidden deprecated show_default show_choices is_flag
    flag_value count rich_help_panel`,
  harmless: `callback expose_value is_eager shell_complete autocompletion prompt confirmation_prompt prompt_required
    hide_input show_envvar`,
}

export const CLICK_PARAMETER = vocabulary('click parameter', {
  modelled: `${PARAMETER.modelled} type nargs cls`,
  harmless: `${PARAMETER.harmless} multiple version package_name prog_name message`,
  changes: { 'panel group': ['section'] },
})

export const TYPER_PARAMETER = vocabulary('typer parameter', {
  modelled: `${PARAMETER.modelled} default_factory parser click_type min max formats file_okay dir_okay case_sensitive`,
  harmless: `${PARAMETER.harmless} clamp mode encoding errors lazy atomic exists writable readable resolve_path
    allow_dash path_type`,
})

/** The parameters of commands and groups in click, typer, rich-click and cloup. */
export const COMMAND = vocabulary('command parameter', {
  modelled: `name cls context_settings callback params commands help short_help hidden deprecated rich_help_panel
    typer_instance`,
  harmless: `epilog options_metavar add_help_option no_args_is_help invoke_without_command subcommand_metavar chain
    result_callback add_completion rich_markup_mode suggest_commands pretty_exceptions_* aliases panel panels section
    sections formatter_settings align_* show_constraints show_subcommand_aliases with_appcontext`,
})

export const CONTEXT = vocabulary('context setting', {
  modelled: 'auto_envvar_prefix default_map',
  harmless: `obj info_name terminal_width max_content_width resilient_parsing allow_extra_args allow_interspersed_args
    ignore_unknown_options help_option_names token_normalize_func color show_default rich_* formatter_settings align_*
    show_constraints show_subcommand_aliases check_constraints_consistency`,
})

/** The fields that a subclass of `Option` or `Argument` changes by overriding a method. New methods change nothing. */
export const PARAMETER_METHOD = vocabulary('overridden method', {
  changes: {
    get_default: ['default', 'required'],
    resolve_envvar_value: ['env'],
    make_metavar: ['placeholder'],
    _parse_decls: ['flag', 'long', 'key'],
  },
  harmless: '*',
})

/** The fields that such a subclass changes by setting an attribute or keyword. New attributes change nothing. */
export const PARAMETER_ATTRIBUTE = vocabulary('assignment to', {
  changes: {
    'default flag_value': ['default', 'required'],
    required: ['required'],
    help: ['doc'],
    envvar: ['env'],
    type: ['type', 'choices', 'placeholder'],
    'metavar is_flag count': ['placeholder'],
    deprecated: ['deprecated'],
    'opts secondary_opts hidden': [],
  },
  harmless: '*',
})

/** Classes from other packages that leave a command's flags and subcommands as they are declared. */
export const PLAIN_CLASS =
  /^(?:(?:rich_|async)?click\w*|cloup|typer)\.(?:\w+\.)?(?:Rich|Typer|DYM|HelpColors|Default|ClickAliased)?(?:Command|MultiCommand|Group|Option|Argument|Parameter|Mixin)$|^(?:object|abc\.ABC|typing\.Generic|flask\.cli\.\w+Group)$/

/** The parameters of pydantic's and SQLModel's `Field`, and of `dataclasses.field`. */
export const FIELD = vocabulary('field parameter', {
  modelled: `default default_factory factory alias alias_priority validation_alias description doc deprecated env init
    metadata`,
  harmless: `serialization_alias title field_title_generator example examples exclude exclude_if include discriminator
    json_schema_extra schema_extra frozen validate_default repr init_var kw_only pattern regex strict const
    coerce_numbers_to_str gt ge lt le multiple_of allow_inf_nan max_digits decimal_places min_length max_length min_items
    max_items unique_items union_mode fail_fast allow_mutation hash compare format primary_key foreign_key ondelete unique
    nullable index sa_*`,
})

/** The `metadata` keys by which serialisers rename a dataclass field. Other keys are the program's own notes. */
export const FIELD_METADATA = vocabulary('metadata key', {
  changes: { 'alias data_key field_name rename serde_rename dataclasses_json': ['key'] },
  harmless: '*',
})

export const DATACLASS = vocabulary('dataclass parameter', {
  modelled: 'config init',
  harmless: 'repr eq order unsafe_hash frozen match_args kw_only slots weakref_slot validate_on_init',
})

export const CONFIG = vocabulary('pydantic setting', {
  modelled: `alias_generator validate_by_alias fields env_prefix env_prefix_target env_nested_delimiter
    env_nested_max_split case_sensitive customise_sources`,
  harmless: `title model_title_generator field_title_generator str_* anystr_* m*_anystr_length extra frozen allow_mutation
    populate_by_name validate_by_name allow_population_by_field_name serialize_by_alias loc_by_alias use_enum_values
    validate_all validate_assignment validate_default validate_return arbitrary_types_allowed from_attributes orm_mode
    getter_dict ignored_types keep_untouched allow_inf_nan json_* schema_extra strict revalidate_instances ser_json_* val_*
    protected_namespaces hide_input_in_errors defer_build plugin_settings schema_generator coerce_numbers_to_str
    regex_engine validation_error_cause use_attribute_docstrings cache_strings url_preserve_empty_path
    polymorphic_serialization error_msg_templates underscore_attrs_are_private copy_on_model_validation smart_union
    post_init_call nested_model_default_partial_update env_file* dotenv_filtering env_ignore_empty env_parse_* parse_env_var
    enable_decoding cli_* secrets_* yaml_* toml_* pyproject_toml_* table metaclass`,
  changes: { prepare_field: 'all', get_field_info: 'all' },
})
