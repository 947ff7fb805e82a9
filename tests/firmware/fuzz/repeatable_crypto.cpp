#include "repeatable_crypto.h"

#include <map>

#include "core/crypto.h"

namespace pixelwire {
namespace {

struct Agreement {
  bool ok;
  Key our_public;
  Key shared;
};

size_t agreements = 0;

}  // namespace

bool real_agree_with_new_key(Bytes their_public, Key& our_public, Key& shared);

size_t key_agreements() { return agreements; }

bool agree_with_new_key(Bytes their_public, Key& our_public, Key& shared) {
  static std::map<Key, Agreement> known;
  Key theirs;
  copy(their_public, theirs);
  const auto [entry, is_new] = known.try_emplace(theirs);
  Agreement& agreement = entry->second;
  if (is_new) agreement.ok = real_agree_with_new_key(theirs, agreement.our_public, agreement.shared);
  ++agreements;
  our_public = agreement.our_public;
  shared = agreement.shared;
  return agreement.ok;
}

bool fill_random(MutableBytes out) {
  std::fill(out.begin(), out.end(), uint8_t{4});
  return true;
}

}  // namespace pixelwire
