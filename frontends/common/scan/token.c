// The tables that follow from the list of token kinds.
#include "frontends/common/scan/token.h"

#define TRAITS(kind, traits, description) [TK_##kind] = (traits),
const uint8_t TOKEN_TRAITS[TOKEN_KIND_COUNT] = {TOKEN_KINDS(TRAITS)};

const char *token_description(TokenKind kind)
{
#define DESCRIPTION(kind, traits, description) [TK_##kind] = (description),
    static const char *const DESCRIPTIONS[] = {TOKEN_KINDS(DESCRIPTION)};
    return DESCRIPTIONS[kind];
}
