// The completion script for bash: tables made from the commands' own descriptions, and one function
// that reads them.
#include <map>

#include <fmt/ranges.h>

#include "cli/commands.hpp"
#include "common/strings.hpp"
#include "core/result/sections.hpp"

namespace planarflow::cli {
namespace {

constexpr std::string_view completion_functions = R"bash(
# Sets `arguments` to those up to the cursor, without quotes. Bash breaks words at : = and @ too, so
# the pieces are joined again wherever the line has no blank between them.
_planarflow_split() {
  local line=${COMP_LINE-} word last= i
  line=${line:0:${COMP_POINT-${#line}}}
  for ((i = 0; i <= COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]-}
    ((i < COMP_CWORD || ${#line} == 0)) || word=${line#"${line%%[![:blank:]]*}"}
    if [[ $line != [[:blank:]]* && ($word == [:=@]* || $last == [:=@]*) ]]; then
      arguments[-1]+=${word//[\\\'\"]/}
    else
      arguments+=("${word//[\\\'\"]/}")
    fi
    line=${line#*"$word"} last=$word
  done
}

# Offers those of the words $2... that start with $1, each after `start`.
_planarflow_offer() {
  local word
  for word in "${@:2}"; do
    [[ $word != "$1"* ]] || COMPREPLY+=("$start$word")
  done
}

# Offers the folders and the files with one of the `extensions` that start with $1.
_planarflow_offer_files() {
  local file
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    if [[ -d ${file/#\~\//$HOME/} || ${file,,} =~ \.(${extensions// /|})$ ]]; then
      COMPREPLY+=("$start$file")
    fi
  done < <(compgen -f -- "$1")
}

# Offers the `words` and files that can continue the value $1.
_planarflow_offer_value() {
  local value=$1 word
  while [[ $value == outside:* && $words == *outside:* ]]; do
    start+=outside: value=${value#outside:}
  done
  if [[ $value == file:* && $words == *file:* ]]; then
    start+=file:
    _planarflow_offer_files "${value#file:}"
  elif [[ $value == *:* && $words ]]; then
    # Of a list after the colon, such as a solver's options, the last item is completed.
    local form=${value%%:*}: item=${value#*:}
    item=${item##*,}
    start+=${value%"$item"}
    for word in $words; do
      [[ $word != "$form"?* ]] || _planarflow_offer "$item" "${word#"$form"}"
    done
  else
    for word in $words; do
      [[ $word == *:?* ]] || _planarflow_offer "$value" "$word"
    done
    [[ ! $extensions || $words == *file:* ]] || _planarflow_offer_files "$value"
  fi
}

_planarflow() {
  local IFS=$' \t\n' arguments=() options words extensions start= option= positional=INPUT i
  COMPREPLY=()
  _planarflow_split
  local command=${arguments[1]-} current=${arguments[-1]}
  for ((i = 2; i < ${#arguments[@]} - 1; i++)); do
    if [[ $option ]]; then
      option=
    elif [[ ${arguments[i]} != -?* ]]; then
      positional=
    elif _planarflow_values "$command" "${arguments[i]}"; then
      option=${arguments[i]}
    fi
  done

  if ((${#arguments[@]} <= 2)); then
    _planarflow_options ''
    _planarflow_offer "$current" $options
  elif [[ $option ]]; then
    _planarflow_values "$command" "$option"
    _planarflow_offer_value "$current"
  elif [[ $current == --*=* ]]; then
    start=${current%%=*}=
    ! _planarflow_values "$command" "${current%%=*}" || _planarflow_offer_value "${current#*=}"
  elif [[ $current != -* && $positional ]] && _planarflow_values "$command" INPUT; then
    _planarflow_offer_value "$current"
  else
    _planarflow_options "$command"
    _planarflow_offer "$current" $options
  fi

  # Bash replaces only what follows the last break, and gives that as $2.
  local kept=${current%"${2//[\\\'\"]/}"}
  COMPREPLY=("${COMPREPLY[@]#"$kept"}")
  [[ ${COMPREPLY[0]-} != *[:=] ]] || compopt -o nospace 2>/dev/null
  return 0
}
complete -F _planarflow planarflow
)bash";

std::string table_of_options(std::span<const QuestionType> commands) {
  std::string names;
  std::string cases;
  for (const QuestionType& command : commands) {
    names += command.name + " ";
    std::string flags;
    for (const Option& option : command.options()) {
      if (!option.is_positional) flags += option.long_name() + " ";
    }
    cases += fmt::format("    {}) options='{}--help' ;;\n", command.name, flags);
  }
  return fmt::format(R"(# Sets the `options` of the command $1.
_planarflow_options() {{
  case $1 in
    '') options='{}--help --version' ;;
{}    *) options= ;;
  esac
}}
)",
                     names, cases);
}

std::string table_of_values(std::span<const QuestionType> commands) {
  std::map<std::string, Words> options_by_values;
  for (const QuestionType& command : commands) {
    for (const Option& option : command.options()) {
      if (option.type == Option::Type::flag) continue;
      Words& alike = options_by_values[fmt::format("words='{}' extensions='{}'",
                                                   fmt::join(option.values.words, " "),
                                                   fmt::join(option.values.extensions, " "))];
      const std::string names = option.is_positional ? "INPUT" : names_of(option);
      for (const std::string_view name : split(names, ','))
        alike.push_back(fmt::format("'{} {}'", command.name, name));
    }
  }
  std::string cases;
  for (const auto& [values, options] : options_by_values)
    cases += fmt::format("    {})\n      {} ;;\n", fmt::join(options, " | "), values);
  return fmt::format(
      R"(# Sets the `words` and `extensions` for the option $2 of the command $1, or for its INPUT.
# Fails if that takes no value.
_planarflow_values() {{
  case "$1 $2" in
{}    *) return 1 ;;
  esac
}}
)",
      cases);
}

std::string completion_script(std::span<const QuestionType> commands) {
  return fmt::format(
      "# Completes planarflow's commands, their options and their values.\n\n{}\n{}{}",
      table_of_options(commands), table_of_values(commands), completion_functions);
}

}  // namespace

QuestionType completion_row() {
  return {.name = "completion",
          .topic = QuestionType::Topic::shell,
          .summary = "Print the completion script for bash",
          .examples = "Example:\n  source <(planarflow completion)",
          .answer = [](const Arguments& /*arguments*/, Run& /*run*/) {
            return plain_text(completion_script(all_commands()));
          }};
}

}  // namespace planarflow::cli
