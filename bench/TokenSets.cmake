# Turns one .nrd file into all the engines of a token set.

# Writes the rules in a peer's notation. The template is named PEER.EXTENSION.in.
function(translate_for_peer peer extension rules output)
  set(template ${CMAKE_CURRENT_SOURCE_DIR}/peers/${peer}.${extension}.in)
  add_custom_command(
    OUTPUT ${output}
    COMMAND nerode-bench-translate ${peer} ${rules} ${template} ${output}
    DEPENDS nerode-bench-translate ${rules} ${template}
    VERBATIM)
endfunction()

# The arguments after `input` are the peer's command, without its files.
function(add_peer_engine set engine input)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${set}/${engine}.cpp)
  add_custom_command(OUTPUT ${source} COMMAND ${ARGN} -o ${source} ${input} DEPENDS ${input} VERBATIM)
  target_sources(nerode-bench-peers PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS "TOKEN_SET=\"${set}\";ENGINE=\"${engine}\"")
endfunction()

function(add_lex_engines set input)
  add_peer_engine(${set} flex ${input} ${NERODE_FLEX} -P${set}_compressed_)
  add_peer_engine(${set} flex-Cf ${input} ${NERODE_FLEX} -P${set}_full_ -Cf)
  add_peer_engine(${set} flex-CFa ${input} ${NERODE_FLEX} -P${set}_fast_ -CFa)
  add_peer_engine(${set} nerode-lex ${input} nerode-lex -P${set}_nerode_)
  add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${set}/nerode-lex.cpp APPEND DEPENDS nerode-lex)
endfunction()

# sets/NAME.rules is the second section of a flex specification, for what .nrd files cannot say.
function(add_lex_set set)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sets/${set}.rules)
  file(READ sets/${set}.rules RULES)
  configure_file(peers/flex.l.in ${set}/rules.l @ONLY)
  add_lex_engines(${set} ${CMAKE_CURRENT_BINARY_DIR}/${set}/rules.l)
endfunction()

function(add_peer_engines set rules)
  set(base ${CMAKE_CURRENT_BINARY_DIR}/${set}/rules)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${set})

  translate_for_peer(flex l ${rules} ${base}.l)
  add_lex_engines(${set} ${base}.l)

  translate_for_peer(re2c re ${rules} ${base}.re)
  add_peer_engine(${set} re2c ${base}.re ${NERODE_RE2C} --no-generation-date)
  add_peer_engine(${set} re2c-b ${base}.re ${NERODE_RE2C} --no-generation-date -b)
  add_peer_engine(${set} re2c-g ${base}.re ${NERODE_RE2C} --no-generation-date -g)

  translate_for_peer(ragel rl ${rules} ${base}.rl)
  add_peer_engine(${set} ragel-G2 ${base}.rl ${NERODE_RAGEL} -G2)
endfunction()

function(add_nerode_engines set rules)
  nerode_generate(nerode-bench ${rules} NAME ${set}_default NAMESPACE ${set}_default)
  nerode_generate(nerode-bench ${rules} NAME ${set}_baseline NAMESPACE ${set}_baseline CPU baseline)
  set(has_avx2_variant OFF)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set(has_avx2_variant ON)
    nerode_generate(nerode-bench ${rules} NAME ${set}_avx2 NAMESPACE ${set}_avx2 CPU avx2)
  endif()
  configure_file(engines/nerode_engines.cpp.in ${set}/nerode.cpp @ONLY)
  target_sources(nerode-bench PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${set}/nerode.cpp)
endfunction()

# `set` must be a C identifier, and `rules` an absolute path.
function(add_token_set set rules)
  add_peer_engines(${set} ${rules})
  add_nerode_engines(${set} ${rules})
endfunction()
