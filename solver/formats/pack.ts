// Plain data as bytes, for the wire and for project files: CBOR (RFC 8949) with the typed arrays of RFC 8746.
// Unlike JSON it keeps NaN, the infinities, undefined, errors and every bit of a Float64Array.
import { decode, encode } from 'cborg/extended';

export function pack(value: unknown): Uint8Array {
  return encode(value);
}

/** Throws if the bytes are not one whole packed value. The result shares no memory with them. */
export function unpack(bytes: Uint8Array | ArrayBuffer): unknown {
  // A plain view, because a Node Buffer's slice() does not copy.
  return decode(
    ArrayBuffer.isView(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : new Uint8Array(bytes),
  );
}
