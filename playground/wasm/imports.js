// The module's imports, as a library for Emscripten. Each passes its call on to `Module.host`, which is the Host of
// engine/bridge.ts, with texts in place of pointers.
/* global mergeInto, LibraryManager, Module, UTF8ToString, HEAPU8, HEAPU32, _malloc, giveBytes */
mergeInto(LibraryManager.library, {
  $giveBytes__deps: ["malloc"],
  $giveBytes: function (bytes, lengthPointer) {
    if (!bytes) {
      return 0;
    }
    const pointer = _malloc(bytes.length + 1);
    if (!pointer) {
      Module.host.runOutOfMemory();
    }
    HEAPU8.set(bytes, pointer);
    HEAPU8[pointer + bytes.length] = 0;
    HEAPU32[lengthPointer >> 2] = bytes.length;
    return pointer;
  },

  request_number: function (field) {
    return Module.host.number(UTF8ToString(field));
  },
  request_text__deps: ["$giveBytes"],
  request_text: function (field, lengthPointer) {
    return giveBytes(Module.host.text(UTF8ToString(field)), lengthPointer);
  },
  read_host_file__deps: ["$giveBytes"],
  read_host_file: function (path, lengthPointer) {
    return giveBytes(Module.host.readFile(UTF8ToString(path)), lengthPointer);
  },

  reply_number: function (field, number) {
    Module.host.setNumber(UTF8ToString(field), number);
  },
  reply_text: function (field, bytes, length) {
    Module.host.setText(UTF8ToString(field), HEAPU8.slice(bytes, bytes + length));
  },
  reply_item: function (kind, from, to, name, detail, documentation, rank) {
    Module.host.addItem({
      kind: UTF8ToString(kind),
      from: from,
      to: to,
      name: UTF8ToString(name),
      detail: UTF8ToString(detail),
      documentation: UTF8ToString(documentation),
      rank: rank,
    });
  },
  end_call: function (status) {
    Module.host.exit(status);
  },

  // These two are WASI's, and return an error number. Standard input is empty.
  fd_write: function (descriptor, vectors, count, totalPointer) {
    let total = 0;
    for (let index = 0; index < count; index++) {
      const start = HEAPU32[(vectors >> 2) + 2 * index];
      const length = HEAPU32[(vectors >> 2) + 2 * index + 1];
      if (length > 0) {
        Module.host.write(descriptor, HEAPU8.subarray(start, start + length));
      }
      total += length;
    }
    HEAPU32[totalPointer >> 2] = total;
    return 0;
  },
  fd_read: function (descriptor, vectors, count, totalPointer) {
    HEAPU32[totalPointer >> 2] = 0;
    return 0;
  },
});
