// The client's side of the handshake, and then of the encryption.
#pragma once

#include "bench.h"
#include "core/crypto.h"

namespace pixelwire {

class NoiseClient {
 public:
  // Its public key is the curve's base point, so the shared secret is the controller's public key.
  static constexpr Key kBasePoint{9};

  static Blob hello() { return Blob{1} + number(1, 1); }

  Blob initiate(const Blob& greeting, const Key& psk, bool to_pair, const Key& own_public = kBasePoint) {
    copy(text_bytes("Noise_NNpsk0_25519_AESGCM_SHA256"), hash_);
    chain_ = hash_;
    mix_hash(blob("pixelwire") + hello() + greeting);
    Key psk_hash;
    REQUIRE(hkdf(chain_, psk, {&chain_, &psk_hash, &key_}));
    mix_hash(psk_hash);
    take_public(own_public);
    Blob tag(Cipher::kTagSize);
    REQUIRE((outgoing_.set_key(key_) && outgoing_.encrypt(hash_, {}, tag)));
    mix_hash(tag);
    return Blob{3} + field(1, blob(own_public) + tag) + number(2, to_pair);
  }

  // False unless the answer is an Accept.
  bool finish(const Blob& answer) {
    const Message message = Message::parse(answer).value();
    if (message.type != MessageType::kAccept) return false;
    const Bytes their_public = message.fields.bytes(1).first(sizeof(Key));
    take_public(their_public);
    mix_key(their_public);
    Blob info(answer.size());
    REQUIRE((incoming_.set_key(key_) && incoming_.decrypt(hash_, message.fields.bytes(1).skip(sizeof(Key)), info)));
    mix_key({});
    REQUIRE((outgoing_.set_key(chain_) && incoming_.set_key(key_)));
    return true;
  }

  Blob seal(const Blob& plain) {
    Blob sealed(plain.size() + Cipher::kTagSize);
    REQUIRE(outgoing_.encrypt({}, plain, sealed).has_value());
    return sealed;
  }
  Blob open(Bytes sealed) {
    Blob plain(sealed.size());
    return blob(incoming_.decrypt({}, sealed, plain).value());
  }

 private:
  void mix_hash(Bytes data) { REQUIRE(sha256({hash_, data}, hash_)); }
  void mix_key(Bytes secret) { REQUIRE(hkdf(chain_, secret, {&chain_, &key_})); }
  void take_public(Bytes key) {
    mix_hash(key);
    mix_key(key);
  }

  Key hash_{};
  Key chain_{};
  Key key_{};
  Cipher incoming_;
  Cipher outgoing_;
};

}  // namespace pixelwire
