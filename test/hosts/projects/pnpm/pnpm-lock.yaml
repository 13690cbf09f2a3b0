---
lockfileVersion: "9.0"

importers:
  .:
    configDependencies: {}
    packageManagerDependencies:
      pnpm:
        specifier: 12.30.1
        version: 12.30.1

packages:
  "@pnpm/exe.android-arm64@12.30.1":
    resolution:
      {
        integrity: sha512-vP//qLNR13NEMyt2k7IugSKuo0J8txrborD8n81V5TToAIprkJl59xlsgTVwWHAop5sF9PjnqPa2+Gzkrzl8/A==,
      }
    cpu: [arm64]
    os: [android]

  "@pnpm/exe.android-x64@12.30.1":
    resolution:
      {
        integrity: sha512-h25bPUH/RcVOcL4btwGCSmoVqlh39zMemquDYoV6qvlg7G8JPywgr4BDwZO4mbOrrbUtjQ3huRaxXFgbJhYeFg==,
      }
    cpu: [x64]
    os: [android]

  "@pnpm/exe.darwin-arm64@12.30.1":
    resolution:
      {
        integrity: sha512-rnNTOxN6qZ+RfaJ6Dzz9DYBJ+RAL5vsnpOQMhUMZEreDoi1HRQrGKTQkPSFh9heSIOpsDEULIe0pejVuWx1kBA==,
      }
    cpu: [arm64]
    os: [darwin]

  "@pnpm/exe.darwin-x64@12.30.1":
    resolution:
      {
        integrity: sha512-Fo0assAvE6GwhIs1T5G85y66SEpJnZlSxKMvE1FhF7HZK8SI+jP17iZZ1iBSJerhrG3sRbmXAdxPADRWVfXDzg==,
      }
    cpu: [x64]
    os: [darwin]

  "@pnpm/exe.freebsd-x64@12.30.1":
    resolution:
      {
        integrity: sha512-xX1uIi8cOgrqXD+FG7se+7L/cXh2rQxRxnfOEZWe1T6FF0bS46q5lfzK846UoQVsKIHtBn02hpWX8X263hulLQ==,
      }
    cpu: [x64]
    os: [freebsd]

  "@pnpm/exe.linux-arm64-musl@12.30.1":
    resolution:
      {
        integrity: sha512-ekXoLYK9QA8SNjtjGbO88qP5o8foZOVIM/EvgaZZ2UwEKA83Ww9HWlJ4CP7fQgJnh77KoXD6T+z7xESlzmvbaQ==,
      }
    cpu: [arm64]
    os: [linux]
    libc: [musl]

  "@pnpm/exe.linux-arm64@12.30.1":
    resolution:
      {
        integrity: sha512-3SiAKy6D4+Fs7jy3xNIdL1bt1Ag9DD8K5FGBhEV5ouMZXJ8XBcBEdqZrdypwoU3r58m/nd9qy9pRkaMwnapeRg==,
      }
    cpu: [arm64]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.linux-loong64@12.30.1":
    resolution:
      {
        integrity: sha512-l3gd+nA85+MrVu/2xKQ86vUhDNQiBUhWv8oSpUAoBopdub1+W3DxQnCkmqmHLcoH8RH9qWdCxKeNFI5VOGlELw==,
      }
    cpu: [loong64]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.linux-ppc64@12.30.1":
    resolution:
      {
        integrity: sha512-xU0tWYGWKV6StXo4dnbXpfkz16Pa0XFnt2FoN25TNUSEXJE81GtOIfypy0B9rM0uYHCG+h0M0pHZhSm/5AFeTw==,
      }
    cpu: [ppc64]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.linux-riscv64@12.30.1":
    resolution:
      {
        integrity: sha512-V7OxFl3FBtXDrpNtPTltfBDRDqmhZyWOavQ5N8egcJPKeFSp4KFan1cXHDIG9yTJVviL1YttlX2joJPL1ZEfIw==,
      }
    cpu: [riscv64]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.linux-s390x@12.30.1":
    resolution:
      {
        integrity: sha512-CXyJcKULCOWckdJGFV2zukres45JigcZo6eCY2pNNRfDqO9nvUGKCFxdigLinkINAXtfZJyvO+Zb9AEZaE4Vmw==,
      }
    cpu: [s390x]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.linux-x64-musl@12.30.1":
    resolution:
      {
        integrity: sha512-LscuMHK2bXLBdDZFRmuNz6oNxFXtbdCxRZ4A5r0gEkhAhRa289H0addQWcWS55QrRA/scZ4sa/iFFfxqLmjwjw==,
      }
    cpu: [x64]
    os: [linux]
    libc: [musl]

  "@pnpm/exe.linux-x64@12.30.1":
    resolution:
      {
        integrity: sha512-WMPwIwsKex7d1yHcJt+cbaDV3cgqG26kVf3+0D4lk0UbjdPwi2OpTh2lj7XaeC9yLvcY4ymwwDaK6P+TLrP5aQ==,
      }
    cpu: [x64]
    os: [linux]
    libc: [glibc]

  "@pnpm/exe.netbsd-x64@12.30.1":
    resolution:
      {
        integrity: sha512-YAT0Yzlg6zDy11sbHtIcsgWU7NX8kkLfldk2P8s7wKoD9StrTh6QKJ4Rhzobcb83T2takEBNaw5GdnmzlqsA+g==,
      }
    cpu: [x64]
    os: [netbsd]

  "@pnpm/exe.win32-arm64@12.30.1":
    resolution:
      {
        integrity: sha512-1/3NrPc+MHdlyX3G4O5bwLEduGW70XL60bEO3MROFg6mfbPoL68MewkRKFpgTQHvAjWdDhQB0Q+meGgTlee3Qg==,
      }
    cpu: [arm64]
    os: [win32]

  "@pnpm/exe.win32-x64@12.30.1":
    resolution:
      {
        integrity: sha512-Hbt0eh8yhs+cVO++47lpDbIa37CzlNEWWl+eS9UZh1BNpwdxtF33S0A905EoIbDGq+h773UYqAHBjdiHm2RE1Q==,
      }
    cpu: [x64]
    os: [win32]

  pnpm@12.30.1:
    resolution:
      {
        integrity: sha512-0JdxXTt7A5M0KP4GdNvOvY/rpz0IoF2eAoATiEa0rv7PVti/gJ/KDNfnNi8o4Wy1/dX82e/9W0QmnamJXUrHqQ==,
      }
    engines: { node: ">=18" }
    hasBin: true

snapshots:
  "@pnpm/exe.android-arm64@12.30.1":
    optional: true

  "@pnpm/exe.android-x64@12.30.1":
    optional: true

  "@pnpm/exe.darwin-arm64@12.30.1":
    optional: true

  "@pnpm/exe.darwin-x64@12.30.1":
    optional: true

  "@pnpm/exe.freebsd-x64@12.30.1":
    optional: true

  "@pnpm/exe.linux-arm64-musl@12.30.1":
    optional: true

  "@pnpm/exe.linux-arm64@12.30.1":
    optional: true

  "@pnpm/exe.linux-loong64@12.30.1":
    optional: true

  "@pnpm/exe.linux-ppc64@12.30.1":
    optional: true

  "@pnpm/exe.linux-riscv64@12.30.1":
    optional: true

  "@pnpm/exe.linux-s390x@12.30.1":
    optional: true

  "@pnpm/exe.linux-x64-musl@12.30.1":
    optional: true

  "@pnpm/exe.linux-x64@12.30.1":
    optional: true

  "@pnpm/exe.netbsd-x64@12.30.1":
    optional: true

  "@pnpm/exe.win32-arm64@12.30.1":
    optional: true

  "@pnpm/exe.win32-x64@12.30.1":
    optional: true

  pnpm@12.30.1:
    optionalDependencies:
      "@pnpm/exe.android-arm64": 12.30.1
      "@pnpm/exe.android-x64": 12.30.1
      "@pnpm/exe.darwin-arm64": 12.30.1
      "@pnpm/exe.darwin-x64": 12.30.1
      "@pnpm/exe.freebsd-x64": 12.30.1
      "@pnpm/exe.linux-arm64": 12.30.1
      "@pnpm/exe.linux-arm64-musl": 12.30.1
      "@pnpm/exe.linux-loong64": 12.30.1
      "@pnpm/exe.linux-ppc64": 12.30.1
      "@pnpm/exe.linux-riscv64": 12.30.1
      "@pnpm/exe.linux-s390x": 12.30.1
      "@pnpm/exe.linux-x64": 12.30.1
      "@pnpm/exe.linux-x64-musl": 12.30.1
      "@pnpm/exe.netbsd-x64": 12.30.1
      "@pnpm/exe.win32-arm64": 12.30.1
      "@pnpm/exe.win32-x64": 12.30.1

---
lockfileVersion: "9.0"

settings:
  autoInstallPeers: true
  excludeLinksFromLockfile: false

importers:
  .:
    devDependencies:
      prettier:
        specifier: 3.10.3
        version: 3.10.3
      turbo:
        specifier: ^2.11.0
        version: 2.11.14

  packages/app:
    dependencies:
      library:
        specifier: workspace:*
        version: link:../library
    devDependencies:
      typescript:
        specifier: 5.9.3
        version: 5.9.3
      vite:
        specifier: ^8.4.3
        version: 8.4.4(esbuild@0.27.7)

  packages/by-tsdown:
    devDependencies:
      tsdown:
        specifier: ^0.23.9
        version: 0.23.9(typescript@5.9.3)
      typescript:
        specifier: 5.9.3
        version: 5.9.3

  packages/by-tsup:
    devDependencies:
      tsup:
        specifier: ^8.5.0
        version: 8.5.1(postcss@8.5.35)(typescript@5.9.3)
      typescript:
        specifier: 5.9.3
        version: 5.9.3

  packages/library:
    devDependencies:
      typescript:
        specifier: 5.9.3
        version: 5.9.3

packages:
  "@esbuild/aix-ppc64@0.27.7":
    resolution:
      {
        integrity: sha512-EKX3Qwmhz1eMdEJokhALr0YiD0lhQNwDqkPYyPhiSwKrh7/4KRjQc04sZ8db+5DVVnZ1LmbNDI1uAMPEUBnQPg==,
      }
    engines: { node: ">=18" }
    cpu: [ppc64]
    os: [aix]

  "@esbuild/android-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-62dPZHpIXzvChfvfLJow3q5dDtiNMkwiRzPylSCfriLvZeq0a1bWChrGx/BbUbPwOrsWKMn8idSllklzBy+dgQ==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [android]

  "@esbuild/android-arm@0.27.7":
    resolution:
      {
        integrity: sha512-jbPXvB4Yj2yBV7HUfE2KHe4GJX51QplCN1pGbYjvsyCZbQmies29EoJbkEc+vYuU5o45AfQn37vZlyXy4YJ8RQ==,
      }
    engines: { node: ">=18" }
    cpu: [arm]
    os: [android]

  "@esbuild/android-x64@0.27.7":
    resolution:
      {
        integrity: sha512-x5VpMODneVDb70PYV2VQOmIUUiBtY3D3mPBG8NxVk5CogneYhkR7MmM3yR/uMdITLrC1ml/NV1rj4bMJuy9MCg==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [android]

  "@esbuild/darwin-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-5lckdqeuBPlKUwvoCXIgI2D9/ABmPq3Rdp7IfL70393YgaASt7tbju3Ac+ePVi3KDH6N2RqePfHnXkaDtY9fkw==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [darwin]

  "@esbuild/darwin-x64@0.27.7":
    resolution:
      {
        integrity: sha512-rYnXrKcXuT7Z+WL5K980jVFdvVKhCHhUwid+dDYQpH+qu+TefcomiMAJpIiC2EM3Rjtq0sO3StMV/+3w3MyyqQ==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [darwin]

  "@esbuild/freebsd-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-B48PqeCsEgOtzME2GbNM2roU29AMTuOIN91dsMO30t+Ydis3z/3Ngoj5hhnsOSSwNzS+6JppqWsuhTp6E82l2w==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [freebsd]

  "@esbuild/freebsd-x64@0.27.7":
    resolution:
      {
        integrity: sha512-jOBDK5XEjA4m5IJK3bpAQF9/Lelu/Z9ZcdhTRLf4cajlB+8VEhFFRjWgfy3M1O4rO2GQ/b2dLwCUGpiF/eATNQ==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [freebsd]

  "@esbuild/linux-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-RZPHBoxXuNnPQO9rvjh5jdkRmVizktkT7TCDkDmQ0W2SwHInKCAV95GRuvdSvA7w4VMwfCjUiPwDi0ZO6Nfe9A==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [linux]

  "@esbuild/linux-arm@0.27.7":
    resolution:
      {
        integrity: sha512-RkT/YXYBTSULo3+af8Ib0ykH8u2MBh57o7q/DAs3lTJlyVQkgQvlrPTnjIzzRPQyavxtPtfg0EopvDyIt0j1rA==,
      }
    engines: { node: ">=18" }
    cpu: [arm]
    os: [linux]

  "@esbuild/linux-ia32@0.27.7":
    resolution:
      {
        integrity: sha512-GA48aKNkyQDbd3KtkplYWT102C5sn/EZTY4XROkxONgruHPU72l+gW+FfF8tf2cFjeHaRbWpOYa/uRBz/Xq1Pg==,
      }
    engines: { node: ">=18" }
    cpu: [ia32]
    os: [linux]

  "@esbuild/linux-loong64@0.27.7":
    resolution:
      {
        integrity: sha512-a4POruNM2oWsD4WKvBSEKGIiWQF8fZOAsycHOt6JBpZ+JN2n2JH9WAv56SOyu9X5IqAjqSIPTaJkqN8F7XOQ5Q==,
      }
    engines: { node: ">=18" }
    cpu: [loong64]
    os: [linux]

  "@esbuild/linux-mips64el@0.27.7":
    resolution:
      {
        integrity: sha512-KabT5I6StirGfIz0FMgl1I+R1H73Gp0ofL9A3nG3i/cYFJzKHhouBV5VWK1CSgKvVaG4q1RNpCTR2LuTVB3fIw==,
      }
    engines: { node: ">=18" }
    cpu: [mips64el]
    os: [linux]

  "@esbuild/linux-ppc64@0.27.7":
    resolution:
      {
        integrity: sha512-gRsL4x6wsGHGRqhtI+ifpN/vpOFTQtnbsupUF5R5YTAg+y/lKelYR1hXbnBdzDjGbMYjVJLJTd2OFmMewAgwlQ==,
      }
    engines: { node: ">=18" }
    cpu: [ppc64]
    os: [linux]

  "@esbuild/linux-riscv64@0.27.7":
    resolution:
      {
        integrity: sha512-hL25LbxO1QOngGzu2U5xeXtxXcW+/GvMN3ejANqXkxZ/opySAZMrc+9LY/WyjAan41unrR3YrmtTsUpwT66InQ==,
      }
    engines: { node: ">=18" }
    cpu: [riscv64]
    os: [linux]

  "@esbuild/linux-s390x@0.27.7":
    resolution:
      {
        integrity: sha512-2k8go8Ycu1Kb46vEelhu1vqEP+UeRVj2zY1pSuPdgvbd5ykAw82Lrro28vXUrRmzEsUV0NzCf54yARIK8r0fdw==,
      }
    engines: { node: ">=18" }
    cpu: [s390x]
    os: [linux]

  "@esbuild/linux-x64@0.27.7":
    resolution:
      {
        integrity: sha512-hzznmADPt+OmsYzw1EE33ccA+HPdIqiCRq7cQeL1Jlq2gb1+OyWBkMCrYGBJ+sxVzve2ZJEVeePbLM2iEIZSxA==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [linux]

  "@esbuild/netbsd-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-b6pqtrQdigZBwZxAn1UpazEisvwaIDvdbMbmrly7cDTMFnw/+3lVxxCTGOrkPVnsYIosJJXAsILG9XcQS+Yu6w==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [netbsd]

  "@esbuild/netbsd-x64@0.27.7":
    resolution:
      {
        integrity: sha512-OfatkLojr6U+WN5EDYuoQhtM+1xco+/6FSzJJnuWiUw5eVcicbyK3dq5EeV/QHT1uy6GoDhGbFpprUiHUYggrw==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [netbsd]

  "@esbuild/openbsd-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-AFuojMQTxAz75Fo8idVcqoQWEHIXFRbOc1TrVcFSgCZtQfSdc1RXgB3tjOn/krRHENUB4j00bfGjyl2mJrU37A==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [openbsd]

  "@esbuild/openbsd-x64@0.27.7":
    resolution:
      {
        integrity: sha512-+A1NJmfM8WNDv5CLVQYJ5PshuRm/4cI6WMZRg1by1GwPIQPCTs1GLEUHwiiQGT5zDdyLiRM/l1G0Pv54gvtKIg==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [openbsd]

  "@esbuild/openharmony-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-+KrvYb/C8zA9CU/g0sR6w2RBw7IGc5J2BPnc3dYc5VJxHCSF1yNMxTV5LQ7GuKteQXZtspjFbiuW5/dOj7H4Yw==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [openharmony]

  "@esbuild/sunos-x64@0.27.7":
    resolution:
      {
        integrity: sha512-ikktIhFBzQNt/QDyOL580ti9+5mL/YZeUPKU2ivGtGjdTYoqz6jObj6nOMfhASpS4GU4Q/Clh1QtxWAvcYKamA==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [sunos]

  "@esbuild/win32-arm64@0.27.7":
    resolution:
      {
        integrity: sha512-7yRhbHvPqSpRUV7Q20VuDwbjW5kIMwTHpptuUzV+AA46kiPze5Z7qgt6CLCK3pWFrHeNfDd1VKgyP4O+ng17CA==,
      }
    engines: { node: ">=18" }
    cpu: [arm64]
    os: [win32]

  "@esbuild/win32-ia32@0.27.7":
    resolution:
      {
        integrity: sha512-SmwKXe6VHIyZYbBLJrhOoCJRB/Z1tckzmgTLfFYOfpMAx63BJEaL9ExI8x7v0oAO3Zh6D/Oi1gVxEYr5oUCFhw==,
      }
    engines: { node: ">=18" }
    cpu: [ia32]
    os: [win32]

  "@esbuild/win32-x64@0.27.7":
    resolution:
      {
        integrity: sha512-56hiAJPhwQ1R4i+21FVF7V8kSD5zZTdHcVuRFMW0hn753vVfQN8xlx4uOPT4xoGH0Z/oVATuR82AiqSTDIpaHg==,
      }
    engines: { node: ">=18" }
    cpu: [x64]
    os: [win32]

  "@jridgewell/gen-mapping@0.3.13":
    resolution:
      {
        integrity: sha512-2kkt/7niJ6MgEPxF0bYdQ6etZaA+fQvDcLKckhy1yIQOzaoKjBBjSj63/aLVjYE3qhRt5dvM+uUyfCg6UKCBbA==,
      }

  "@jridgewell/resolve-uri@3.1.3":
    resolution:
      {
        integrity: sha512-lhTtjtoEArWBjismtfS761S9Hlyn+nIZqOZVYoZ1Xn82PMNMVnk+jj/NhC4fAXGTs7ydONcJiR5vyQBTMDu27g==,
      }
    engines: { node: ">=6.0.0" }

  "@jridgewell/sourcemap-codec@1.6.0":
    resolution:
      {
        integrity: sha512-T7jf+5zgsZHwNJ4lvQ7/aezbyk0nNX+zJVWpmHA7VYsEx7a7qr5Rg5IbtJFqkgze5Y2sruq1RUY8Q837Od7iFw==,
      }

  "@jridgewell/trace-mapping@0.3.31":
    resolution:
      {
        integrity: sha512-zzNR+SdQSDJzc8joaeP8QQoCQr8NuYx2dIIytl1QeBEZHJ9uW6hebsrYgbz8hJwUQao3TWCMtmfV8Nu1twOLAw==,
      }

  "@oxc-project/types@0.161.0":
    resolution:
      {
        integrity: sha512-9vJdwWhmlmA/bqykS4fdREI7aDvCjoYucXAB8ARsIZWFLx/1NeNXhTPgQab6ZuDp99exJXBlY1mY/oJf7rXYqg==,
      }

  "@oxc-project/types@0.163.0":
    resolution:
      {
        integrity: sha512-qhrnX/CaAe5hmDfzReWpZifJ7hJ7hfR4ChsDF355GjyoQAJjB2wXy5aFvJqpNCu1sEevUO45REl7JgtF1X+y8w==,
      }

  "@quansync/fs@1.1.0":
    resolution:
      {
        integrity: sha512-qAPG/t3HqML1TlN7sY/pTbEjzFVAKsMjNNMGheyDosro+kT4iw2KCUoHcVdmliwWjorm4elZbgNQyU2eD97eDg==,
      }

  "@rolldown/binding-android-arm-eabi@1.4.0":
    resolution:
      {
        integrity: sha512-XvouOmCwiV6erLhn4u3gtzT3RE/tXmtG+0HS4r7t1sbUmSLzK4ZUsi8/dexfb/jGEgmjdh+9vWjsOz6pjpHw0Q==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm]
    os: [android]

  "@rolldown/binding-android-arm-eabi@1.5.1":
    resolution:
      {
        integrity: sha512-ZGJ1GJMeVhFHiNbnHbct7YzanG2lBXfP1hiKVck278QOe2jQhPttXQ+euA1UbwrR9QgL057bMzJZVICpFnbXAQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm]
    os: [android]

  "@rolldown/binding-android-arm64@1.4.0":
    resolution:
      {
        integrity: sha512-Yp+iVZ3jPyljcLjH+0uJvcWZ4Gn92+hSoWyEJ76YL7LlPT1D5jxIdhi7tFdAJcszVVHn0bE3XnjWtoeMrQnGjA==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [android]

  "@rolldown/binding-android-arm64@1.5.1":
    resolution:
      {
        integrity: sha512-ZGDeOW5VTJjqNGBccaRLQ2xCU8FmeZ/7uKLGt8ud2CrhCtOf77ejZvVqifZPfKDtVd3DLC+zRYuRj3VDpFcGbw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [android]

  "@rolldown/binding-darwin-arm64@1.4.0":
    resolution:
      {
        integrity: sha512-vROGxLbehwpEJznzoVmAt6unArrRCBVTXAaBnldxHCASDhenMULoPjqZzkWwnQ3/20C/pERj/adTTr9PQynl6w==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [darwin]

  "@rolldown/binding-darwin-arm64@1.5.1":
    resolution:
      {
        integrity: sha512-rLXMSLD/YiQp+rvjB8lQZXILCLvt1fXTUkHF72tkCo0YaKA4zHD/L3KltDIWybiiFCixlfFeZxcC/wNnTNRzuA==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [darwin]

  "@rolldown/binding-darwin-x64@1.4.0":
    resolution:
      {
        integrity: sha512-A12NhHpNYUBQn6zyQ3Di58VvGdcJID2Knd0+fjOiEA9AnOYl/A4D61skc/J/2DNU4XUB6v59ALhuJQwPUFxXXw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [darwin]

  "@rolldown/binding-darwin-x64@1.5.1":
    resolution:
      {
        integrity: sha512-0jj1HVC0M+ofl/6/URm/LtD3YvOhyUsVjBtVvJyaNE4OAY8xLTz7M0+25YxHTPV/ryiAyEvGOSv1HTnUNd2DXQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [darwin]

  "@rolldown/binding-freebsd-x64@1.4.0":
    resolution:
      {
        integrity: sha512-JQEGbCIyh3JiOZwWd4R4AJUSo0g6f4jdsJIkgFizVqw/57rc8j4a3VAw8gJUehSXTH0ZDPSUJWTvuexqZj63lQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [freebsd]

  "@rolldown/binding-freebsd-x64@1.5.1":
    resolution:
      {
        integrity: sha512-pkyga8EVQe6g6JlPm8Qsx1UQSPKKV56b3FsZi7Gwm6ojrZYgsuxiqLsFlFmTT3yy3IqIJKgG+NHfUwocCtODxg==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [freebsd]

  "@rolldown/binding-linux-arm-gnueabihf@1.4.0":
    resolution:
      {
        integrity: sha512-uIqIOaVL+fXepn9456vCfc6kd1Vej9juCiQHP55tifjtKOvl6k4zVTeEUNcJUHXCSSmDgcTuvMtQU8o9SaDQrQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm]
    os: [linux]

  "@rolldown/binding-linux-arm-gnueabihf@1.5.1":
    resolution:
      {
        integrity: sha512-rZmS50ekyXBRBIiVCIV1PJT/JBnaON/5wTHJprgz1vXGo8c+MsFviaR0BV9oveelE+uc1pg3cW/nPBrTAk7lgQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm]
    os: [linux]

  "@rolldown/binding-linux-arm64-gnu@1.4.0":
    resolution:
      {
        integrity: sha512-OLLIjbthXdV25tvt0t/Jg1lOQb3BIIBRd3FwBpIR8w5pLJW5RkWwEEU6izcmh8kTBFOz79MKukqNrt5BNuYLCw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-arm64-gnu@1.5.1":
    resolution:
      {
        integrity: sha512-vvm+sVfYdnlvOS4dnwQcbb073UofKXT/zKkexXfOpo1JvYfLjQZypfQoKNLCmuft1+T4uvcNvmJKVAPox2gXbQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-arm64-musl@1.4.0":
    resolution:
      {
        integrity: sha512-m82cq/8eVjEwNHiqY50PWlMUH7H41PJVuj4B5i6oHjRLvst5uelqfE4ssd+pOcRW0bFn4cyzZ50gXimZghlwSg==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [linux]
    libc: [musl]

  "@rolldown/binding-linux-arm64-musl@1.5.1":
    resolution:
      {
        integrity: sha512-JSgb8j4QgWrgy7jAahyXi9rzDO7NBWVcUsuQXm+D7EDMii26mmUzPgHdEHkHuSioRPMr294zYw6lE7biBM70wQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [linux]
    libc: [musl]

  "@rolldown/binding-linux-ppc64-gnu@1.4.0":
    resolution:
      {
        integrity: sha512-PE0c4F0YSFEu8Ce0QnCoI63gtFQqT2WrJM2PGN3lcR0iXL6CNLMx9h2NrGf4nOWurIvjKBUx8SJ0ol11jNvj+Q==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [ppc64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-ppc64-gnu@1.5.1":
    resolution:
      {
        integrity: sha512-czYIoOm19bvWk25s7SANOyC7qVQsOXY53jB9qS2T78cR01JtuK4L0XITSatoc+/35HnigrKFIA/aIhzhm/TvTA==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [ppc64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-s390x-gnu@1.4.0":
    resolution:
      {
        integrity: sha512-dZdyz6Jopus+HPoGUnFu+y2zJoBdueWw+WV1B3nOaKi//sUnxp6gjLNYlb/srfPnFR/aSX4n3JbdhclzZgDRDA==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [s390x]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-s390x-gnu@1.5.1":
    resolution:
      {
        integrity: sha512-RIlcvgIY44YYm+BpfnMjA8q99+5mXB+ZCmD51hQgva4Hvly1sGxsMEvfYdW+dVlxlvw2xkW7u2LrxSK1MP/ofA==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [s390x]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-x64-gnu@1.4.0":
    resolution:
      {
        integrity: sha512-ORhO42q6+vHmpu9jns2WB3WoBYGLJLJYqtFJLRow0J+WqdGls0W6WTfYIPS6U0/j4JRzkcdH/KEAi1Pa83mcjQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-x64-gnu@1.5.1":
    resolution:
      {
        integrity: sha512-yzBS3zezW2JNz2r7yaMNafe5A6bJ+Tno/ZaKPsNDF6Kocor7Km+Hom+OBOw00FwtwfFT7d0uIlT+7S8yT+D45Q==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [linux]
    libc: [glibc]

  "@rolldown/binding-linux-x64-musl@1.4.0":
    resolution:
      {
        integrity: sha512-7vfFdVAExGFf2Kh9RDJKtID/M/p/BDohXjWXHonANmFu+cPgYqpTFjsm7KgBkKnBo1LYcz4yTn1QISl+W9GGzw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [linux]
    libc: [musl]

  "@rolldown/binding-linux-x64-musl@1.5.1":
    resolution:
      {
        integrity: sha512-kdjVQjMca17YQINBABfgA8VTjD+T99DEtIqvRfb7RSOuzNu1L0X7SqPJ05uAVkMX9U3TddfWB4dGiBhNwZo1jg==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [linux]
    libc: [musl]

  "@rolldown/binding-openharmony-arm64@1.4.0":
    resolution:
      {
        integrity: sha512-xR9cPk5OrPYlvVfbnI9VdomeeGweeuVAlcZ+KepplkhRkmG3+ySWW7tAvdPCfH0qXprZUSYUrK5zeGH8/YsyEw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [openharmony]

  "@rolldown/binding-openharmony-arm64@1.5.1":
    resolution:
      {
        integrity: sha512-MuRe65OibGqW1SaXKIZHnnVqMYlbXeSWZyHs5eKjCDVtY/iQGNsK8Tuz2DphcZI9XXBKccpEPQXw2tFwoPmgHQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [openharmony]

  "@rolldown/binding-wasm32-wasi@1.4.0":
    resolution:
      {
        integrity: sha512-Bi7qc/VJz4duyeXTJ1nI0HO/D+maonNcInrCFx3llXWWVJvZWRWpWUPNnGcdmf9X+cZtX0vJaFWC7dVUKFGpvw==,
      }
    engines: { node: ^20.19.0 || ^22.13.0 || >=23.5.0 }
    cpu: [wasm32]

  "@rolldown/binding-wasm32-wasi@1.5.1":
    resolution:
      {
        integrity: sha512-Uo9BtMJVVStHrMSkvo2Q2vzPt5lfpUyQe1QYP9qBQhJP2uYmJNrCY+uZjoc79qSJS3b7zDZKgXAWjS0nbqrQqg==,
      }
    engines: { node: ^20.19.0 || ^22.13.0 || >=23.5.0 }
    cpu: [wasm32]

  "@rolldown/binding-win32-arm64-msvc@1.4.0":
    resolution:
      {
        integrity: sha512-/MMbq8Mi+juPmbS28EBuGF9ehP3iN2ExyxuZFae8msWHV0bOsxGD4/9GS/awOTy351CakTPUMBWRHFXdKYjFgw==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [win32]

  "@rolldown/binding-win32-arm64-msvc@1.5.1":
    resolution:
      {
        integrity: sha512-69FF2FOqQQRH/HOyqBmhYrjc9bm4nJC78xT4dd+CBtulJR7Srzo1wDAzonfR3aPR9F1BMINQPI4ktAZ9genu7A==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [arm64]
    os: [win32]

  "@rolldown/binding-win32-x64-msvc@1.4.0":
    resolution:
      {
        integrity: sha512-5o9rlhYacTJjg6lmW/FxDNzVUhXja0OIsEZ0eexT5aauCaFlWu4bv5zCt2ZcXq3Wq2C6RWSEHjBemldmwIOj4A==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [win32]

  "@rolldown/binding-win32-x64-msvc@1.5.1":
    resolution:
      {
        integrity: sha512-I2xXFSIQL7tWyHfSSlDvzPH/wi9dF4vUNtMjKwQHQxCenDcRKeOjPNquunqPk6hbHDMkMp5nsz3laQ6WXU0Kig==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    cpu: [x64]
    os: [win32]

  "@rolldown/pluginutils@1.1.2":
    resolution:
      {
        integrity: sha512-9r1cDtD0TxNBF9lVoW3Xj29xy+K+6581w4SN++wpqCDp+PG7i6hL1iU6H3pxy0ULkApALahn4s8uvN/AsKAIWA==,
      }

  "@rollup/rollup-android-arm-eabi@4.71.1":
    resolution:
      {
        integrity: sha512-fjrqCsxCK3mDnavo+hryrEbNpQFq2OzxPdYRPbJMnZ6462VKyv2Y+z8fWh/CZq+ET/vFmluDCRn8qkxt3ZpPUQ==,
      }
    cpu: [arm]
    os: [android]

  "@rollup/rollup-android-arm64@4.71.1":
    resolution:
      {
        integrity: sha512-iKhyIycmVFTY0brmT7Ht/LzO4yUQQdKowWI7CXpjGXX4RmD7NpifO158LbEneDuOKVnjXCxbBahuNV/CG+oAdg==,
      }
    cpu: [arm64]
    os: [android]

  "@rollup/rollup-android-x64@4.71.1":
    resolution:
      {
        integrity: sha512-73+KsBIRg5Q7C8G88LV4kyj5ZNKBa7iUim2/GwcsH3rCUIlDQSORU9DfPvjx2NZhVB1fQBoTxrVOUigS3jcjiQ==,
      }
    cpu: [x64]
    os: [android]

  "@rollup/rollup-darwin-arm64@4.71.1":
    resolution:
      {
        integrity: sha512-FHyAoBKingANmbD/b0Wjq9MxK4oy3x2j/0ewMthgyG06A44gb7h+BZIVw34hmSvlJdmjxYUWgHfqYSSzw6fqRQ==,
      }
    cpu: [arm64]
    os: [darwin]

  "@rollup/rollup-darwin-x64@4.71.1":
    resolution:
      {
        integrity: sha512-wliuy7lnWh/x108qibnsa/5uRLKSFUhglV9AKMl8yHCzTpINbj95QjfJXSzsWhrTQQj8mA82lBRukQazRxv3mA==,
      }
    cpu: [x64]
    os: [darwin]

  "@rollup/rollup-freebsd-arm64@4.71.1":
    resolution:
      {
        integrity: sha512-/xJZcBAzP+H60LJ4OjZDvsGUoPsDvGgLsabetXTxyiE7uyPSFEM58A0wCQVIWCBL3093xqQ3WQ+m0tVl4PvdrA==,
      }
    cpu: [arm64]
    os: [freebsd]

  "@rollup/rollup-freebsd-x64@4.71.1":
    resolution:
      {
        integrity: sha512-NteDe2ZJQTNr9zGYnHn/RleLshjjlMp0/aaz9T7PTAl3KnDRx42iSXWqRZrDwJds05y9W3XnaqDii8sox/GAVQ==,
      }
    cpu: [x64]
    os: [freebsd]

  "@rollup/rollup-linux-arm-gnueabihf@4.71.1":
    resolution:
      {
        integrity: sha512-b3Ac6ceH7MONNLygO0hFACEfm+t4hfquu3Qo9i+Bq34l0Gg1zffBdcut639wx4UhISLnzr+wAN3BmmsWSJcYXw==,
      }
    cpu: [arm]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-arm-musleabihf@4.71.1":
    resolution:
      {
        integrity: sha512-ehe7bdOI3lF+t0A1MBfKmfJeB1MsA/+iu7NIGwijFRxfXHD018sfnpTSczhlejfeD5gor40jmgxveBdoaXxL4w==,
      }
    cpu: [arm]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-linux-arm64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-6Iwen4xKerrzWHUwwyxIERx8YiPce3KXD0buLNrhyx+ErEFBXS7B/c3sMA5q6C2LBy+Qh3G7SgN7wbWgN5QiOQ==,
      }
    cpu: [arm64]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-arm64-musl@4.71.1":
    resolution:
      {
        integrity: sha512-NA+pAfbiFwYlME7qE/BHKWht7/y3wCxpkwSmiJ5OW2+Ofux2hY0smWbSye42Dby8CggXHIDzghUfcI3cvjtSbg==,
      }
    cpu: [arm64]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-linux-loong64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-uJxkfNn9TprNzxdvn1E/0oaYzpAkeu9EfIGK6wsAiZj13Xc0neV3/pyBfGkXfF/Ay+le7qBjfhSMVk/V15X9Xw==,
      }
    cpu: [loong64]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-loong64-musl@4.71.1":
    resolution:
      {
        integrity: sha512-Tzs+MKtKCwKcHLw1Sd3iRJxK3Lb2dqjbkhA2BPvTjph/UvRBhUwqOjo3hzLxT7j2gh87f1G72JGP0kD6x4KH6w==,
      }
    cpu: [loong64]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-linux-ppc64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-b8RrQWKF917qd6tiViqEiIJcEEKHKEoHhaErAwgCdyifYRmAZLG/FWyYGyTas0h6Q1lrU1OuSXqQLL1AzY544g==,
      }
    cpu: [ppc64]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-ppc64-musl@4.71.1":
    resolution:
      {
        integrity: sha512-VVndaQZhb1ZSOuh/GeHqyRVJJ+ThYkLfY+drKgOuN6cMo1HTBcbLp5o5QiOXcIA87OpcHqqSLJjhOwKXaDSPVw==,
      }
    cpu: [ppc64]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-linux-riscv64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-LehnrnI6x2L3afZPZltECU5TBDLR8SDqJ9HcgC2C9dsdDUZsaQUhcMiihSt0c13NLSmhStgA7ENT/jn1nMG8Kw==,
      }
    cpu: [riscv64]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-riscv64-musl@4.71.1":
    resolution:
      {
        integrity: sha512-20fj2AMKQkY20lD4aS12UndiHHAoruJLRPzeGWAOjXWC7OAMNpXkC3Q1bX9vc2KaoHY7z9URHY0lahp5PEGBTg==,
      }
    cpu: [riscv64]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-linux-s390x-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-HyuWTKxamkXkIsl3tubGd+lrxr3popiJ3v96hYBCHLPTbwGymjVD4d/TC5I6K61R9nxX74L92heFu0lub0s6uA==,
      }
    cpu: [s390x]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-x64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-fY3Xg/5OXMbBVGsVkXfHE5qrVeKOFX02+VXhrU0mYXO2583c4cXYaXYpFLuhNFmuXt2xjff074Vwptb3SrojVg==,
      }
    cpu: [x64]
    os: [linux]
    libc: [glibc]

  "@rollup/rollup-linux-x64-musl@4.71.1":
    resolution:
      {
        integrity: sha512-XnU6zgMUGg/Wz17ByU7nvBv2ZZ+ckf4dbjlNHf6VoQGOq/B3/w27KOCE9tAHNdnmV79YnfNpxQc1f8bq34k3Ow==,
      }
    cpu: [x64]
    os: [linux]
    libc: [musl]

  "@rollup/rollup-openbsd-x64@4.71.1":
    resolution:
      {
        integrity: sha512-zXNu7ZFZpjvGblDH2urAm9Ued6wgY7lULgJ6iQQXljIuT96MkR7aouORtKhq873VWoNwzEMfIA3l2aD9fKSJPQ==,
      }
    cpu: [x64]
    os: [openbsd]

  "@rollup/rollup-openharmony-arm64@4.71.1":
    resolution:
      {
        integrity: sha512-qOCv9tnXy1SMLkojF1h4hLTZB02CorS3mKzN+a7/q5g7iqZBdVTXzlDk/6yPzvJdaMmamRGLnc+O5kx9ulmcPQ==,
      }
    cpu: [arm64]
    os: [openharmony]

  "@rollup/rollup-win32-arm64-msvc@4.71.1":
    resolution:
      {
        integrity: sha512-VDXSfAHbFtFCVAUSxktlj5fjQEjoEfyp4+waR1t/AGV71hJrm/EFT2q2GwExhS7MZ7nFljMPZnld/WBTKBXePQ==,
      }
    cpu: [arm64]
    os: [win32]

  "@rollup/rollup-win32-ia32-msvc@4.71.1":
    resolution:
      {
        integrity: sha512-auU34+gvKT+xKM3Z82q3wpBgQwVsD+XGKt7A66tuLZ126vcmrEDHEKK8ml3OOTGai9bnuqcg8z2jngv9e9nSHw==,
      }
    cpu: [ia32]
    os: [win32]

  "@rollup/rollup-win32-x64-gnu@4.71.1":
    resolution:
      {
        integrity: sha512-1/uH2o6WnCEvlNDy58H1bxR6MCFECfBxKPTenBgnVoG5EhC15xjsRYiDri+lnZXdxLMNJ2pSEDH85tML5S9WAA==,
      }
    cpu: [x64]
    os: [win32]

  "@rollup/rollup-win32-x64-msvc@4.71.1":
    resolution:
      {
        integrity: sha512-YYcodNoko0rmfbnCZIy5m9TXIHNy1c5AxtQBANLZqvUQCVY5EmV4rZNQes15IIk/xJg9ISV0FVie4IzdWTOe8Q==,
      }
    cpu: [x64]
    os: [win32]

  "@turbo/darwin-64@2.11.14":
    resolution:
      {
        integrity: sha512-ti7YYdhZf2RemBVwDAl1fp3GfpnmSX/mT6tfMzAroFhg6r/b4fB+bTUGLCH8sHDe4Bg2uy91mM4ASsrc84NDRg==,
      }
    cpu: [x64]
    os: [darwin]

  "@turbo/darwin-arm64@2.11.14":
    resolution:
      {
        integrity: sha512-4kT3JrXkyn9DHvBmwkFJBxN1uz83cXoHl/JSlwyi2QADpVhb63Wj8ItRFNssOQcIl5siU44EL0eiXz7JIBQrng==,
      }
    cpu: [arm64]
    os: [darwin]

  "@turbo/linux-64@2.11.14":
    resolution:
      {
        integrity: sha512-AqmDeAQy8w4ABe4PQ9letFbE6OW/2VZu+O6yG9mxTPoXtc4kMR3sG6k4oJnzrt01bc7S5csVgxL80zqbp8NMOA==,
      }
    cpu: [x64]
    os: [android, linux]

  "@turbo/linux-arm64@2.11.14":
    resolution:
      {
        integrity: sha512-iOWbqKASlqtE0hvOAgvdxZkAeC/oeZIzkGNpwjXFHZh+VpGo83PkB5e+LHY04f0/0xxOfCTD75fQ4QCKjGk6Mw==,
      }
    cpu: [arm64]
    os: [android, linux]

  "@turbo/windows-64@2.11.14":
    resolution:
      {
        integrity: sha512-Yg1b0RZLzcahJiaJKkYdPkFzZjrNBoffe+3moSXsXlHQQD5SW7hrn6xLhwtRdUCjK3wmQbaM9Dt/vKoNun2O5Q==,
      }
    cpu: [x64]
    os: [win32]

  "@turbo/windows-arm64@2.11.14":
    resolution:
      {
        integrity: sha512-jPN+YTn5XkP7OY8Wh2qhdbF4XuBCFjIJDAwse2Vp3hHVCxGnosnKYr4bf7Mm1qECxWdeipFObb9WMhA3fvhEAA==,
      }
    cpu: [arm64]
    os: [win32]

  "@types/estree@1.0.11":
    resolution:
      {
        integrity: sha512-YBdNe5JcjYR0sPhJW1QIeRCmI11YhYvaRuGCs9+WCeTTb+Yhb2BE2XMe5/wAqF10FK5g3+q1PDhQABfT7aX0gg==,
      }

  "@yuku-toolchain/darwin-arm64@0.30.1":
    resolution:
      {
        integrity: sha512-Z5HPRP/iE8PX60dhwCchXBrlX8uHEVKQoBGt9kpJhy0e0iuA00B4vvMabbiL3/DH17wVJoasEFnXGdH30T0/Qw==,
      }
    cpu: [arm64]
    os: [darwin]

  "@yuku-toolchain/darwin-x64@0.30.1":
    resolution:
      {
        integrity: sha512-qs2pFbIkhfaGdeCdkZPFBJDH4grc0YM9xnudkfkl0bV4La3/C1Q1nCZcVp3xTauS09rhyf1pb8Xwepw+ExXmAQ==,
      }
    cpu: [x64]
    os: [darwin]

  "@yuku-toolchain/linux-arm64@0.30.1":
    resolution:
      {
        integrity: sha512-T43uzyYx5D+6/6n8DKHsk+X9rjNPY1hI/K3Rekq7Z/qO/wcOxYetNXDJ7M6CRq9EbDzQ/O304hPkLAe5m7Jyqw==,
      }
    cpu: [arm64]
    os: [linux]

  "@yuku-toolchain/linux-x64@0.30.1":
    resolution:
      {
        integrity: sha512-2kNICrZhijgyA2ms2rqwEErpH2QDy8XRMHKElsb5eev5y06JXo/PfOUZLfMzdgLxDRpvXxpOO07+Vqw3FVOM4w==,
      }
    cpu: [x64]
    os: [linux]

  "@yuku-toolchain/win32-arm64@0.30.1":
    resolution:
      {
        integrity: sha512-U5Zht4InuGgfCq3YUvJuEYg3oR6DdM8+vid3VkdS7ucR4Are24IRaqNZ++fQBwH9Zm/Xeq2r0slanMcnrZpPwg==,
      }
    cpu: [arm64]
    os: [win32]

  "@yuku-toolchain/win32-x64@0.30.1":
    resolution:
      {
        integrity: sha512-jdpqcFEhvwdUEdHxxN80wBLjKpYDtIs3RzFb9vwOeLImKpGKrEvvDIybiziTtVXqFmccmIwVjz0hoM+mQiY2ng==,
      }
    cpu: [x64]
    os: [win32]

  acorn@8.19.2:
    resolution:
      {
        integrity: sha512-UlXz1bm+5jr58+6wbIbp2doUeFW8j+aQzLQjdP5o3jymYJ4GzQcYgqEKrMXG+4GSaQ3UB6pF6TmtxQwLmLq6gA==,
      }
    engines: { node: ">=0.4.0" }
    hasBin: true

  any-promise@1.3.0:
    resolution:
      {
        integrity: sha512-7UvmKalWRt1wgjL1RrGxoSJW/0QZFIegpeGvZG9kjp8vrRu55XTHbwnqq2GpXm9uLbcuhxm3IqX9OB4MZR1b2A==,
      }

  bundle-require@5.1.0:
    resolution:
      {
        integrity: sha512-3WrrOuZiyaaZPWiEt4G3+IffISVC9HYlWueJEBWED4ZH4aIAC2PnkdnuRrR94M+w6yGWn4AglWtJtBI8YqvgoA==,
      }
    engines: { node: ^12.20.0 || ^14.13.1 || >=16.0.0 }
    peerDependencies:
      esbuild: ">=0.18"

  cac@6.7.14:
    resolution:
      {
        integrity: sha512-b6Ilus+c3RrdDk+JhLKUAQfzzgLEPy6wcXqS7f/xe1EETvsDP6GORG7SFuOs6cID5YkqchW/LXZbX5bc8j7ZcQ==,
      }
    engines: { node: ">=8" }

  cac@7.1.1:
    resolution:
      {
        integrity: sha512-8zc+h51HxpodKsA7L4PpBNd+9qlrfuUcyUDE5a793BJfN4NZgwk7v9NmrY3ptZ+Sk0+ToigxSzkb47AsEgyizw==,
      }
    engines: { node: ">=20.19.0" }

  chokidar@4.0.3:
    resolution:
      {
        integrity: sha512-Qgzu8kfBvo+cA4962jnP1KkS6Dop5NS6g7R5LFYJr4b8Ub94PPQXUksCw9PvXoeXPRRddRNC5C1JQUR2SMGtnA==,
      }
    engines: { node: ">= 14.16.0" }

  commander@4.1.1:
    resolution:
      {
        integrity: sha512-NOKm8xhkzAjzFx8B2v5OAHT+u5pRQc2UCa2Vq9jYL/31o2wi9mxBA7LIFs3sV5VSC49z6pEhfbMULvShKj26WA==,
      }
    engines: { node: ">= 6" }

  confbox@0.1.8:
    resolution:
      {
        integrity: sha512-RMtmw0iFkeR4YV+fUOSucriAQNb9g8zFR52MWCtl+cCZOFRNL6zeB395vPzFhEjjn4fMxXudmELnl/KF/WrK6w==,
      }

  consola@3.4.2:
    resolution:
      {
        integrity: sha512-5IKcdX0nnYavi6G7TtOhwkYzyjfJlatbjMjuLSfE2kYT5pMDOilZ4OvMhi637CcDICTmz3wARPoyhqyX1Y+XvA==,
      }
    engines: { node: ^14.18.0 || >=16.10.0 }

  debug@4.4.3:
    resolution:
      {
        integrity: sha512-RGwwWnwQvkVfavKVt22FGLw+xYSdzARwm0ru6DhTVA3umU5hZc28V3kO4stgYryrTlLpuvgI9GiijltAjNbcqA==,
      }
    engines: { node: ">=6.0" }
    peerDependencies:
      supports-color: "*"
    peerDependenciesMeta:
      supports-color:
        optional: true

  defu@6.1.7:
    resolution:
      {
        integrity: sha512-7z22QmUWiQ/2d0KkdYmANbRUVABpZ9SNYyH5vx6PZ+nE5bcC0l7uFvEfHlyld/HcGBFTL536ClDt3DEcSlEJAQ==,
      }

  detect-libc@2.1.2:
    resolution:
      {
        integrity: sha512-Btj2BOOO83o3WyH59e8MgXsxEQVcarkUOpEYrubB0urwnN10yQ364rsiByU11nZlqWYZm05i/of7io4mzihBtQ==,
      }
    engines: { node: ">=8" }

  dts-resolver@3.0.0:
    resolution:
      {
        integrity: sha512-1T1f+z+4tl9XD+m+0HBgWoL/nm0bOIffyWaUuUSBlFg/86IWvfx+wjNaO/ybU0AJzG9/Mi5hBUgGV6zCmWEN7Q==,
      }
    engines: { node: ^22.18.0 || >=24.0.0 }
    peerDependencies:
      oxc-resolver: ">=11.0.0"
    peerDependenciesMeta:
      oxc-resolver:
        optional: true

  empathic@2.1.0:
    resolution:
      {
        integrity: sha512-AnfC1ATldl49/cvZdLPDjBfrRNwbDO05aibiOtzQu3qtlbJtomNLhF30HEtn/7iBz50dlMECqATo3fG0LrdEgw==,
      }
    engines: { node: ">=14" }

  esbuild@0.27.7:
    resolution:
      {
        integrity: sha512-IxpibTjyVnmrIQo5aqNpCgoACA/dTKLTlhMHihVHhdkxKyPO1uBBthumT0rdHmcsk9uMonIWS0m4FljWzILh3w==,
      }
    engines: { node: ">=18" }
    hasBin: true

  fdir@6.5.0:
    resolution:
      {
        integrity: sha512-tIbYtZbucOs0BRGqPJkshJUYdL+SDH7dVM8gjy+ERp3WAUjLEFJE+02kanyHtwjWOnwrKYBiwAmM0p4kLJAnXg==,
      }
    engines: { node: ">=12.0.0" }
    peerDependencies:
      picomatch: ^3 || ^4
    peerDependenciesMeta:
      picomatch:
        optional: true

  fix-dts-default-cjs-exports@1.0.1:
    resolution:
      {
        integrity: sha512-pVIECanWFC61Hzl2+oOCtoJ3F17kglZC/6N94eRWycFgBH35hHx0Li604ZIzhseh97mf2p0cv7vVrOZGoqhlEg==,
      }

  fsevents@2.3.3:
    resolution:
      {
        integrity: sha512-5xoDfX+fL7faATnagmWPpbFtwh/R77WmMMqqHGS65C3vvB0YHrgF+B1YmZ3441tMj5n63k0212XNoJwzlhffQw==,
      }
    engines: { node: ^8.16.0 || ^10.6.0 || >=11.0.0 }
    os: [darwin]

  get-tsconfig@5.0.0-beta.7:
    resolution:
      {
        integrity: sha512-GJFyXMzBJ0PsoY25fwFlo/M8emO5n0w5U6GO3bCFD/5mwuxxOwptAacGM4seBPEe3A7pATofYDbdjB/xNtXTFw==,
      }
    engines: { node: ">=20.20.0" }

  hookable@6.1.2:
    resolution:
      {
        integrity: sha512-+abwxtiEA52GCVIsQqut3S/uKTbUwYIp4Pe/vv+6py5XiXBCqMZHg6pA6Y5qhgLSEys0/cYuPbO0z1QFj5ZCmg==,
      }

  import-without-cache@0.4.1:
    resolution:
      {
        integrity: sha512-vXoV9PjKHEednCUu01e98TkImxy67e3BJXbTIOmIq4Hyzw3IAwYRcuPkfeTzJzwyyts4kjuA73x+pWJLc4f86A==,
      }
    engines: { node: ^22.18.0 || >=24.0.0 }

  joycon@3.1.1:
    resolution:
      {
        integrity: sha512-34wB/Y7MW7bzjKRjUKTa46I2Z7eV62Rkhva+KkopW7Qvv/OSWBqvkSY7vusOPrNuZcUG3tApvdVgNB8POj3SPw==,
      }
    engines: { node: ">=10" }

  lightningcss-android-arm64@1.33.0:
    resolution:
      {
        integrity: sha512-gEpRTalKdosp4Bb8qWtc2iOgE5SeIHlpS1up9bFq2wAyYhl1UdTObYiHe98zEM9SQvSoqQZ1IQD0JNpg3Ml5pg==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm64]
    os: [android]

  lightningcss-darwin-arm64@1.33.0:
    resolution:
      {
        integrity: sha512-Sciaz8eenNTKn9b3t7+xr0ipTp9YxKQY4npwQ3mrRuL0BAVHBLyZxofhaKBAVtzmtRZ/zTyo0/to4B1uWG/Djg==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm64]
    os: [darwin]

  lightningcss-darwin-x64@1.33.0:
    resolution:
      {
        integrity: sha512-Z5UPAxzrjlWNNyGy6i65cJzzvgJ5D3T6wMvs+gWpY9d7qRhANrxqAp6LhxIgZhWEw18RfJTGcRxjuLIBr+m8XQ==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [x64]
    os: [darwin]

  lightningcss-freebsd-x64@1.33.0:
    resolution:
      {
        integrity: sha512-QQM/Ti/hQajJwCY+RiWuCZ9sdtI/XQk7nDK5vC8kkdwixezOlDgvDx7+RT+QjK6FcFT4MpsuoBnHIo/O3StRRg==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [x64]
    os: [freebsd]

  lightningcss-linux-arm-gnueabihf@1.33.0:
    resolution:
      {
        integrity: sha512-N7FVBe6iS24MlM6R/4RBTxGhQheZGs7tiQ9U32UtF75NzP5Q7xWPRqLBCKxlRQRk3rY1jCIPLzx7WzOhuUIRLQ==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm]
    os: [linux]

  lightningcss-linux-arm64-gnu@1.33.0:
    resolution:
      {
        integrity: sha512-j2v/itmy4HlNxlc6voKXYgBqNi0Ng2LShg4z7GufpEgs05P+2suBVyi9I6YHq5uoVFx9ETin3eCEhLVyXGQnKg==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm64]
    os: [linux]
    libc: [glibc]

  lightningcss-linux-arm64-musl@1.33.0:
    resolution:
      {
        integrity: sha512-yiO5ROMuYQgXbC60yjZU5CYSFZGKXL0HFATXt9mHJn1+zW55oCtMI9NfcVhYLMFDL7gV7oBPon/EmMMGg2OvtQ==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm64]
    os: [linux]
    libc: [musl]

  lightningcss-linux-x64-gnu@1.33.0:
    resolution:
      {
        integrity: sha512-ar+Ju7LmcN0Jo4FpL4hpFybwNG9/3A/Br5KW2n2jyODg3MEZXaDYADdemoNS+BDNfMgKvylJLj4S5tyRActuAg==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [x64]
    os: [linux]
    libc: [glibc]

  lightningcss-linux-x64-musl@1.33.0:
    resolution:
      {
        integrity: sha512-RYiYbkokw0trfKqqzfF55lginwEPrD3OJDfTuJzFs1MK6iFnDenaz1fqLLtX4ITG3OktJQXOeTaw1awrBAlZPw==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [x64]
    os: [linux]
    libc: [musl]

  lightningcss-win32-arm64-msvc@1.33.0:
    resolution:
      {
        integrity: sha512-1K+MPfLSFVpphzpdbfkhlWk6wBrTObBzS2T6db10PNOZgR9GoVsAWzwNyuhUYYbTp23j+4RrncfujZ4uAzXvwA==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [arm64]
    os: [win32]

  lightningcss-win32-x64-msvc@1.33.0:
    resolution:
      {
        integrity: sha512-OlEICDx/Xl0FqSp4bry8zFnCvGpig3Gl4gCquvYwHuqJKEC1+n9NgDniFvqHGmMv1ZkqDJrDqKKSykTDX+ehuA==,
      }
    engines: { node: ">= 12.0.0" }
    cpu: [x64]
    os: [win32]

  lightningcss@1.33.0:
    resolution:
      {
        integrity: sha512-WkUDrojuJs0xkgGf2udWxa3yGBRxPtxUkB79i6aCZLRgc7PM8fZe9TosfPDcvEpQZbuFASnHYmRLBLUbmLOIIA==,
      }
    engines: { node: ">= 12.0.0" }

  lilconfig@3.1.5:
    resolution:
      {
        integrity: sha512-aRAOI9Ia43ygL4o1EOmC/sc/0OFxrm7qcQngiIyWaqVnSnz932ybJ07zyCcgMNGSDP8Yxaf88Xj1zHEXmvQ4SA==,
      }
    engines: { node: ">=14" }

  lines-and-columns@1.2.4:
    resolution:
      {
        integrity: sha512-7ylylesZQ/PV29jhEDl3Ufjo6ZX7gCqJr5F7PKrqc93v7fzSymt1BpwEU8nAUXs8qzzvqhbjhK5QZg6Mt/HkBg==,
      }

  load-tsconfig@0.2.5:
    resolution:
      {
        integrity: sha512-IXO6OCs9yg8tMKzfPZ1YmheJbZCiEsnBdcB03l0OcfK9prKnJb96siuHCr5Fl37/yo9DnKU+TLpxzTUspw9shg==,
      }
    engines: { node: ^12.20.0 || ^14.13.1 || >=16.0.0 }

  magic-string@0.30.21:
    resolution:
      {
        integrity: sha512-vd2F4YUyEXKGcLHoq+TEyCjxueSeHnFxyyjNp80yg0XV4vUhnDer/lvvlqM/arB5bXQN5K2/3oinyCRyx8T2CQ==,
      }

  mlly@1.8.2:
    resolution:
      {
        integrity: sha512-d+ObxMQFmbt10sretNDytwt85VrbkhhUA/JBGm1MPaWJ65Cl4wOgLaB1NYvJSZ0Ef03MMEU/0xpPMXUIQ29UfA==,
      }

  ms@2.1.3:
    resolution:
      {
        integrity: sha512-6FlzubTLZG3J2a/NVCAleEhjzq5oxgHyaCU9yYXvcLsvoVaHJq/s5xXI6/XXP6tz7R9xAOtHnSO/tXtF3WRTlA==,
      }

  mz@2.7.0:
    resolution:
      {
        integrity: sha512-z81GNO7nnYMEhrGh9LeymoE4+Yr0Wn5McHIZMK5cfQCl+NDX08sCZgUc9/6MHni9IWuFLm1Z3HTCXu2z9fN62Q==,
      }

  nanoid@3.3.20:
    resolution:
      {
        integrity: sha512-uKdg2G3GNCKQn9byYOpxbGqrT2fGO5KRt5J/8b3pok8rT6qxGWF6hxMyJiEYtAf+FVyYuD9hRaDqX5uPFYJ4ZQ==,
      }
    engines: { node: ^10 || ^12 || ^13.7 || ^14 || >=15.0.1 }
    hasBin: true

  napi-windows-process-start-time@0.1.0:
    resolution:
      {
        integrity: sha512-zHxhzKsIFu3elch3eFw69WEUGc79DFhbc3nD/WEOzWL/pFFLZRW13EHnuO0c+0YjncE5uCaS9ICHxOBXkb6vPw==,
      }
    engines: { node: ">=20" }
    cpu: [x64, arm64]
    os: [win32]

  object-assign@4.1.1:
    resolution:
      {
        integrity: sha512-rJgTQnkUnH1sFw8yT6VSU3zD3sWmu6sZhIseY8VX+GRu3P6F7Fu+JNDoXfklElbLJSnc3FUQHVe4cU5hj+BcUg==,
      }
    engines: { node: ">=0.10.0" }

  obug@3.0.0:
    resolution:
      {
        integrity: sha512-5vvB5+W7ePv+p3uqxi+RcW1XAzLW0/hxt3/4X4Lc4qHudzOhmBiBwOY6DRob4WnanAEGvNcLjF+KNOufrUoEQw==,
      }
    engines: { node: ">=12.20.0" }

  pathe@2.0.3:
    resolution:
      {
        integrity: sha512-WUjGcAqP1gQacoQe+OBJsFA7Ld4DyXuUIjZ5cc75cLHvJ7dtNsTugphxIADwspS+AraAUePCKrSVtPLFj/F88w==,
      }

  picocolors@1.1.1:
    resolution:
      {
        integrity: sha512-xceH2snhtb5M9liqDsmEw56le376mTZkEX/jEb/RxNFyegNul7eNslCXP9FDj/Lcu0X8KEyMceP2ntpaHrDEVA==,
      }

  picomatch@4.0.7:
    resolution:
      {
        integrity: sha512-qcJu88Q2IWqJsDD529JKMdwGm/dvInW4HvQnRwiH9JtihJvzGOscDtHE3x1pBKeUOTysQ8kVmLnJ2kJu7yhcGA==,
      }
    engines: { node: ">=12" }

  pirates@4.0.7:
    resolution:
      {
        integrity: sha512-TfySrs/5nm8fQJDcBDuUng3VOUKsd7S+zqvbOTiGXHfxX4wK31ard+hoNuvkicM/2YFzlpDgABOevKSsB4G/FA==,
      }
    engines: { node: ">= 6" }

  pkg-types@1.3.1:
    resolution:
      {
        integrity: sha512-/Jm5M4RvtBFVkKWRu2BLUTNP8/M2a+UwuAX+ae4770q1qVGtfjG+WTCupoZixokjmHiry8uI+dlY8KXYV5HVVQ==,
      }

  postcss-load-config@6.0.1:
    resolution:
      {
        integrity: sha512-oPtTM4oerL+UXmx+93ytZVN82RrlY/wPUV8IeDxFrzIjXOLF1pN+EmKPLbubvKHT2HC20xXsCAH2Z+CKV6Oz/g==,
      }
    engines: { node: ">= 18" }
    peerDependencies:
      jiti: ">=1.21.0"
      postcss: ">=8.0.9"
      tsx: ^4.8.1
      yaml: ^2.4.2
    peerDependenciesMeta:
      jiti:
        optional: true
      postcss:
        optional: true
      tsx:
        optional: true
      yaml:
        optional: true

  postcss@8.5.35:
    resolution:
      {
        integrity: sha512-BcO2AITrmcLMT9E6ePMePF2b8zIO3bDQrwcojnCZFncJ0V5cdITS09TOST7mj1wm/lCCMPmwkYUX3kY5zdLifA==,
      }
    engines: { node: ^10 || ^12 || >=14 }

  prettier@3.10.3:
    resolution:
      {
        integrity: sha512-BTnIlluKDaNehpeqxmLdnGWzqQymkp9A7bk0oPcKBeXaTGreVa0Kc/Wmu/T1baKNCbxvDPBVCaRP4ZGCfL16QA==,
      }
    engines: { node: ">=14" }
    hasBin: true

  quansync@1.0.0:
    resolution:
      {
        integrity: sha512-5xZacEEufv3HSTPQuchrvV6soaiACMFnq1H8wkVioctoH3TRha9Sz66lOxRwPK/qZj7HPiSveih9yAyh98gvqA==,
      }

  readdirp@4.1.2:
    resolution:
      {
        integrity: sha512-GDhwkLfywWL2s6vEjyhri+eXmfH6j1L7JE27WhqLeYzoh/A3DBaYGEj2H/HFZCn/kMfim73FXxEJTw06WtxQwg==,
      }
    engines: { node: ">= 14.18.0" }

  resolve-from@5.0.0:
    resolution:
      {
        integrity: sha512-qYg9KP24dD5qka9J47d0aVky0N+b4fTU89LN9iDnjB5waksiC49rvMB0PrUJQGoTmH50XPiqOvAjDfaijGxYZw==,
      }
    engines: { node: ">=8" }

  resolve-pkg-maps@1.0.0:
    resolution:
      {
        integrity: sha512-seS2Tj26TBVOC2NIc2rOe2y2ZO7efxITtLZcGSOnHHNOQ7CkiUBfw0Iw2ck6xkIhPwLhKNLS8BO+hEpngQlqzw==,
      }

  rolldown-plugin-dts@0.30.5:
    resolution:
      {
        integrity: sha512-mG66KL/fHhHhzBjRgz7Qu15KIT+7jUpUAd3Mk0bGFNVAmQGjwXFTGgk1VmHXM/MnOiAkL6PdFuOV8cKj3Qy4zw==,
      }
    engines: { node: ^22.18.0 || ^24.11.0 || >=26.0.0 }
    peerDependencies:
      "@volar/typescript": ~2.4.0
      "@vue/language-core": ^3.2.0
      rolldown: ^1.2.0
      tsrs: "*"
      typescript: ^5.0.0 || ^6.0.0 || ~7.0.0 || ~7.1.0-0
      vue-tsc: ^3.2.0
    peerDependenciesMeta:
      "@volar/typescript":
        optional: true
      "@vue/language-core":
        optional: true
      tsrs:
        optional: true
      typescript:
        optional: true
      vue-tsc:
        optional: true

  rolldown@1.4.0:
    resolution:
      {
        integrity: sha512-Ta8smLdthVphb6Zmlyv4YisqDiIYDEbBq1YredOKKeZ2BiA20iQNdXH2Ox6k8y0g+sqH3JOu46rvnaU2MmO8nQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    hasBin: true

  rolldown@1.5.1:
    resolution:
      {
        integrity: sha512-KWyt0TfYKmhdnGQk1+fXT2KWrH6bwdBL3hbUk4or2hA5NO3pVaKSY4905CwzntZi1pXIp9tcKNazviqlm0JAwQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    hasBin: true

  rollup@4.71.1:
    resolution:
      {
        integrity: sha512-5Wu/klxqKQmw8Nm0fihfD8bLQjvHMxaqp1sfJlfWg1mMkKpHcvxeBte2r3Jl1H9Dedm+BheVRtF6Arfsy0+0AQ==,
      }
    engines: { node: ">=18.0.0", npm: ">=8.0.0" }
    hasBin: true

  source-map-js@1.3.0:
    resolution:
      {
        integrity: sha512-pdUVfIWcK0kCgK831ibqkZDcL7I9zljjOu0TQFnA+fiQ6y1CYqYB7RkTOHHO45FGMg5P/Mvk/+4ToQ7gAYAL5Q==,
      }
    engines: { node: ">=6.0.0" }

  source-map@0.7.6:
    resolution:
      {
        integrity: sha512-i5uvt8C3ikiWeNZSVZNWcfZPItFQOsYTUAOkcUPGd8DqDy1uOUikjt5dG+uRlwyvR108Fb9DOd4GvXfT0N2/uQ==,
      }
    engines: { node: ">= 12" }

  sucrase@3.35.1:
    resolution:
      {
        integrity: sha512-DhuTmvZWux4H1UOnWMB3sk0sbaCVOoQZjv8u1rDoTV0HTdGem9hkAZtl4JZy8P2z4Bg0nT+YMeOFyVr4zcG5Tw==,
      }
    engines: { node: ">=16 || 14 >=14.17" }
    hasBin: true

  thenify-all@1.6.0:
    resolution:
      {
        integrity: sha512-RNxQH/qI8/t3thXJDwcstUO4zeqo64+Uy/+sNVRBx4Xn2OX+OZ9oP+iJnNFqplFra2ZUVeKCSa2oVWi3T4uVmA==,
      }
    engines: { node: ">=0.8" }

  thenify@3.3.1:
    resolution:
      {
        integrity: sha512-RVZSIV5IG10Hk3enotrhvz0T9em6cyHBLkH/YAZuKqd8hRkKhSfCGIcP2KUY0EPxndzANBmNllzWPwak+bheSw==,
      }

  tinyexec@0.3.2:
    resolution:
      {
        integrity: sha512-KQQR9yN7R5+OSwaK0XQoj22pwHoTlgYqmUscPYoknOoWCWfj/5/ABTMRi69FrKU5ffPVh5QcFikpWJI/P1ocHA==,
      }

  tinyexec@1.5.1:
    resolution:
      {
        integrity: sha512-ncVVchJeBcLMSNzA59tp8kx2Z6KYoQxMexzwWxBAA5NctPBN2iJxAlfRAgIGAnnTCevY3MPO0MA2aPE070LYfw==,
      }
    engines: { node: ">=18" }

  tinyglobby@0.2.17:
    resolution:
      {
        integrity: sha512-wXR/dYpcqKmfWpEdZjiKJOwCNFndD0DMnrW/cYjVGttEkBfVgcLFHoNrlj47mjOVic9yyNu65alsgF4NQyTa2g==,
      }
    engines: { node: ">=12.0.0" }

  tinyps@0.5.2:
    resolution:
      {
        integrity: sha512-sYhvdbpuo2rGE7u/jPUMiZz4H2LCaOodUtRD9ot4DLNFQbr884g9zozoJnxLI+1r4hXqWkmdHUl8Yig2Rllxxw==,
      }

  tree-kill@1.2.2:
    resolution:
      {
        integrity: sha512-L0Orpi8qGpRG//Nd+H90vFB+3iHnue1zSSGmNOOCh1GLJ7rUKVwV2HvijphGQS2UmhUZewS9VgvxYIdgr+fG1A==,
      }
    hasBin: true

  ts-interface-checker@0.1.13:
    resolution:
      {
        integrity: sha512-Y/arvbn+rrz3JCKl9C4kVNfTfSm2/mEp5FSz5EsZSANGPSlQrpRI5M4PKF+mJnE52jOO90PnPSc3Ur3bTQw0gA==,
      }

  tsdown@0.23.9:
    resolution:
      {
        integrity: sha512-pbihVDEv/VoOfe1U1ub1/MA7ha42F1D5Q4HjQyGPRlmqp7Y6QuWDYzr/7DNg4h20M1DFVHsOQ5JBWjZ2mt/S4Q==,
      }
    engines: { node: ^22.18.0 || ^24.11.0 || >=26.0.0 }
    hasBin: true
    peerDependencies:
      "@arethetypeswrong/core": ^0.18.1
      "@tsdown/css": 0.23.9
      "@tsdown/exe": 0.23.9
      "@vitejs/devtools": "*"
      publint: ^0.3.8
      tsx: "*"
      typescript: ^5.0.0 || ^6.0.0 || ^7.0.0
      unplugin-unused: ">=0.5.0"
      unrun: "*"
    peerDependenciesMeta:
      "@arethetypeswrong/core":
        optional: true
      "@tsdown/css":
        optional: true
      "@tsdown/exe":
        optional: true
      "@vitejs/devtools":
        optional: true
      publint:
        optional: true
      tsx:
        optional: true
      typescript:
        optional: true
      unplugin-unused:
        optional: true
      unrun:
        optional: true

  tsup@8.5.1:
    resolution:
      {
        integrity: sha512-xtgkqwdhpKWr3tKPmCkvYmS9xnQK3m3XgxZHwSUjvfTjp7YfXe5tT3GgWi0F2N+ZSMsOeWeZFh7ZZFg5iPhing==,
      }
    engines: { node: ">=18" }
    hasBin: true
    peerDependencies:
      "@microsoft/api-extractor": ^7.36.0
      "@swc/core": ^1
      postcss: ^8.4.12
      typescript: ">=4.5.0"
    peerDependenciesMeta:
      "@microsoft/api-extractor":
        optional: true
      "@swc/core":
        optional: true
      postcss:
        optional: true
      typescript:
        optional: true

  turbo@2.11.14:
    resolution:
      {
        integrity: sha512-Gbr1JioMrSQDTDOsDiyTslb5SHtmsoG51U9N10umeX/in6wvQL0Ph978WyMR1e4nc6L9j/xPFLdq/wMJRuEHbw==,
      }
    hasBin: true

  typescript@5.9.3:
    resolution:
      {
        integrity: sha512-jl1vZzPDinLr9eUt3J/t7V6FgNEw9QjvBPdysz9KfQDD41fQrC2Y4vKQdiaUpFT4bXlb1RHhLpp8wtm6M5TgSw==,
      }
    engines: { node: ">=14.17" }
    hasBin: true

  ufo@1.6.4:
    resolution:
      {
        integrity: sha512-JFNbkD1Svwe0KvGi8GOeLcP4kAWQ609twvCdcHxq1oSL8svv39ZuSvajcD8B+5D0eL4+s1Is2D/O6KN3qcTeRA==,
      }

  unconfig-core@7.5.0:
    resolution:
      {
        integrity: sha512-Su3FauozOGP44ZmKdHy2oE6LPjk51M/TRRjHv2HNCWiDvfvCoxC2lno6jevMA91MYAdCdwP05QnWdWpSbncX/w==,
      }

  verkit@0.5.0:
    resolution:
      {
        integrity: sha512-u4J1hr6Y+C/hit34GwL3eIcUf3wngT8TlYUjK7tk0jxydKLAq3sYvifjdTDA6U3KCKRcQCQDGf/srjxfZF3l7g==,
      }
    engines: { node: ">=18.12.0" }

  vite@8.4.4:
    resolution:
      {
        integrity: sha512-UTXAyqEBRcwJNo562rfFirbxBDHRJg7RbYGBdSDsBp+UyZQqc3aOX39Mi0ga4gPT8T0/9w8lMTaDC/RTaJO+RQ==,
      }
    engines: { node: ^20.19.0 || >=22.12.0 }
    hasBin: true
    peerDependencies:
      "@types/node": ^20.19.0 || >=22.12.0
      "@vitejs/devtools": ^0.7.1 || ^0.8.0 || ^0.9.0
      esbuild: ^0.27.0 || ^0.28.0
      jiti: ">=1.21.0"
      less: ^4.0.0
      sass: ^1.70.0
      sass-embedded: ^1.70.0
      stylus: ">=0.54.8"
      sugarss: ^5.0.0
      terser: ^5.16.0
      tsx: ^4.8.1
      yaml: ^2.4.2
    peerDependenciesMeta:
      "@types/node":
        optional: true
      "@vitejs/devtools":
        optional: true
      esbuild:
        optional: true
      jiti:
        optional: true
      less:
        optional: true
      sass:
        optional: true
      sass-embedded:
        optional: true
      stylus:
        optional: true
      sugarss:
        optional: true
      terser:
        optional: true
      tsx:
        optional: true
      yaml:
        optional: true

  yuku@0.30.1:
    resolution:
      {
        integrity: sha512-qOjSCZGybW2hHsUJCXIaPl7L9nzg1ZOhZ4aedL5AqvXNCHe1jlvqYdoOCajoKhDvUy92NE8p28bV+U99w0rk2A==,
      }
    engines: { node: ">=16.4.0" }
    peerDependencies:
      "@yuku-toolchain/wasm": 0.30.1
    peerDependenciesMeta:
      "@yuku-toolchain/wasm":
        optional: true

snapshots:
  "@esbuild/aix-ppc64@0.27.7":
    optional: true

  "@esbuild/android-arm64@0.27.7":
    optional: true

  "@esbuild/android-arm@0.27.7":
    optional: true

  "@esbuild/android-x64@0.27.7":
    optional: true

  "@esbuild/darwin-arm64@0.27.7":
    optional: true

  "@esbuild/darwin-x64@0.27.7":
    optional: true

  "@esbuild/freebsd-arm64@0.27.7":
    optional: true

  "@esbuild/freebsd-x64@0.27.7":
    optional: true

  "@esbuild/linux-arm64@0.27.7":
    optional: true

  "@esbuild/linux-arm@0.27.7":
    optional: true

  "@esbuild/linux-ia32@0.27.7":
    optional: true

  "@esbuild/linux-loong64@0.27.7":
    optional: true

  "@esbuild/linux-mips64el@0.27.7":
    optional: true

  "@esbuild/linux-ppc64@0.27.7":
    optional: true

  "@esbuild/linux-riscv64@0.27.7":
    optional: true

  "@esbuild/linux-s390x@0.27.7":
    optional: true

  "@esbuild/linux-x64@0.27.7":
    optional: true

  "@esbuild/netbsd-arm64@0.27.7":
    optional: true

  "@esbuild/netbsd-x64@0.27.7":
    optional: true

  "@esbuild/openbsd-arm64@0.27.7":
    optional: true

  "@esbuild/openbsd-x64@0.27.7":
    optional: true

  "@esbuild/openharmony-arm64@0.27.7":
    optional: true

  "@esbuild/sunos-x64@0.27.7":
    optional: true

  "@esbuild/win32-arm64@0.27.7":
    optional: true

  "@esbuild/win32-ia32@0.27.7":
    optional: true

  "@esbuild/win32-x64@0.27.7":
    optional: true

  "@jridgewell/gen-mapping@0.3.13":
    dependencies:
      "@jridgewell/sourcemap-codec": 1.6.0
      "@jridgewell/trace-mapping": 0.3.31

  "@jridgewell/resolve-uri@3.1.3": {}

  "@jridgewell/sourcemap-codec@1.6.0": {}

  "@jridgewell/trace-mapping@0.3.31":
    dependencies:
      "@jridgewell/resolve-uri": 3.1.3
      "@jridgewell/sourcemap-codec": 1.6.0

  "@oxc-project/types@0.161.0": {}

  "@oxc-project/types@0.163.0": {}

  "@quansync/fs@1.1.0":
    dependencies:
      quansync: 1.0.0

  "@rolldown/binding-android-arm-eabi@1.4.0":
    optional: true

  "@rolldown/binding-android-arm-eabi@1.5.1":
    optional: true

  "@rolldown/binding-android-arm64@1.4.0":
    optional: true

  "@rolldown/binding-android-arm64@1.5.1":
    optional: true

  "@rolldown/binding-darwin-arm64@1.4.0":
    optional: true

  "@rolldown/binding-darwin-arm64@1.5.1":
    optional: true

  "@rolldown/binding-darwin-x64@1.4.0":
    optional: true

  "@rolldown/binding-darwin-x64@1.5.1":
    optional: true

  "@rolldown/binding-freebsd-x64@1.4.0":
    optional: true

  "@rolldown/binding-freebsd-x64@1.5.1":
    optional: true

  "@rolldown/binding-linux-arm-gnueabihf@1.4.0":
    optional: true

  "@rolldown/binding-linux-arm-gnueabihf@1.5.1":
    optional: true

  "@rolldown/binding-linux-arm64-gnu@1.4.0":
    optional: true

  "@rolldown/binding-linux-arm64-gnu@1.5.1":
    optional: true

  "@rolldown/binding-linux-arm64-musl@1.4.0":
    optional: true

  "@rolldown/binding-linux-arm64-musl@1.5.1":
    optional: true

  "@rolldown/binding-linux-ppc64-gnu@1.4.0":
    optional: true

  "@rolldown/binding-linux-ppc64-gnu@1.5.1":
    optional: true

  "@rolldown/binding-linux-s390x-gnu@1.4.0":
    optional: true

  "@rolldown/binding-linux-s390x-gnu@1.5.1":
    optional: true

  "@rolldown/binding-linux-x64-gnu@1.4.0":
    optional: true

  "@rolldown/binding-linux-x64-gnu@1.5.1":
    optional: true

  "@rolldown/binding-linux-x64-musl@1.4.0":
    optional: true

  "@rolldown/binding-linux-x64-musl@1.5.1":
    optional: true

  "@rolldown/binding-openharmony-arm64@1.4.0":
    optional: true

  "@rolldown/binding-openharmony-arm64@1.5.1":
    optional: true

  "@rolldown/binding-wasm32-wasi@1.4.0":
    dependencies:
      "@oxc-project/types": 0.161.0
    optional: true

  "@rolldown/binding-wasm32-wasi@1.5.1":
    dependencies:
      "@oxc-project/types": 0.163.0
    optional: true

  "@rolldown/binding-win32-arm64-msvc@1.4.0":
    optional: true

  "@rolldown/binding-win32-arm64-msvc@1.5.1":
    optional: true

  "@rolldown/binding-win32-x64-msvc@1.4.0":
    optional: true

  "@rolldown/binding-win32-x64-msvc@1.5.1":
    optional: true

  "@rolldown/pluginutils@1.1.2": {}

  "@rollup/rollup-android-arm-eabi@4.71.1":
    optional: true

  "@rollup/rollup-android-arm64@4.71.1":
    optional: true

  "@rollup/rollup-android-x64@4.71.1":
    optional: true

  "@rollup/rollup-darwin-arm64@4.71.1":
    optional: true

  "@rollup/rollup-darwin-x64@4.71.1":
    optional: true

  "@rollup/rollup-freebsd-arm64@4.71.1":
    optional: true

  "@rollup/rollup-freebsd-x64@4.71.1":
    optional: true

  "@rollup/rollup-linux-arm-gnueabihf@4.71.1":
    optional: true

  "@rollup/rollup-linux-arm-musleabihf@4.71.1":
    optional: true

  "@rollup/rollup-linux-arm64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-arm64-musl@4.71.1":
    optional: true

  "@rollup/rollup-linux-loong64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-loong64-musl@4.71.1":
    optional: true

  "@rollup/rollup-linux-ppc64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-ppc64-musl@4.71.1":
    optional: true

  "@rollup/rollup-linux-riscv64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-riscv64-musl@4.71.1":
    optional: true

  "@rollup/rollup-linux-s390x-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-x64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-linux-x64-musl@4.71.1":
    optional: true

  "@rollup/rollup-openbsd-x64@4.71.1":
    optional: true

  "@rollup/rollup-openharmony-arm64@4.71.1":
    optional: true

  "@rollup/rollup-win32-arm64-msvc@4.71.1":
    optional: true

  "@rollup/rollup-win32-ia32-msvc@4.71.1":
    optional: true

  "@rollup/rollup-win32-x64-gnu@4.71.1":
    optional: true

  "@rollup/rollup-win32-x64-msvc@4.71.1":
    optional: true

  "@turbo/darwin-64@2.11.14":
    optional: true

  "@turbo/darwin-arm64@2.11.14":
    optional: true

  "@turbo/linux-64@2.11.14":
    optional: true

  "@turbo/linux-arm64@2.11.14":
    optional: true

  "@turbo/windows-64@2.11.14":
    optional: true

  "@turbo/windows-arm64@2.11.14":
    optional: true

  "@types/estree@1.0.11": {}

  "@yuku-toolchain/darwin-arm64@0.30.1":
    optional: true

  "@yuku-toolchain/darwin-x64@0.30.1":
    optional: true

  "@yuku-toolchain/linux-arm64@0.30.1":
    optional: true

  "@yuku-toolchain/linux-x64@0.30.1":
    optional: true

  "@yuku-toolchain/win32-arm64@0.30.1":
    optional: true

  "@yuku-toolchain/win32-x64@0.30.1":
    optional: true

  acorn@8.19.2: {}

  any-promise@1.3.0: {}

  bundle-require@5.1.0(esbuild@0.27.7):
    dependencies:
      esbuild: 0.27.7
      load-tsconfig: 0.2.5

  cac@6.7.14: {}

  cac@7.1.1: {}

  chokidar@4.0.3:
    dependencies:
      readdirp: 4.1.2

  commander@4.1.1: {}

  confbox@0.1.8: {}

  consola@3.4.2: {}

  debug@4.4.3:
    dependencies:
      ms: 2.1.3

  defu@6.1.7: {}

  detect-libc@2.1.2: {}

  dts-resolver@3.0.0: {}

  empathic@2.1.0: {}

  esbuild@0.27.7:
    optionalDependencies:
      "@esbuild/aix-ppc64": 0.27.7
      "@esbuild/android-arm": 0.27.7
      "@esbuild/android-arm64": 0.27.7
      "@esbuild/android-x64": 0.27.7
      "@esbuild/darwin-arm64": 0.27.7
      "@esbuild/darwin-x64": 0.27.7
      "@esbuild/freebsd-arm64": 0.27.7
      "@esbuild/freebsd-x64": 0.27.7
      "@esbuild/linux-arm": 0.27.7
      "@esbuild/linux-arm64": 0.27.7
      "@esbuild/linux-ia32": 0.27.7
      "@esbuild/linux-loong64": 0.27.7
      "@esbuild/linux-mips64el": 0.27.7
      "@esbuild/linux-ppc64": 0.27.7
      "@esbuild/linux-riscv64": 0.27.7
      "@esbuild/linux-s390x": 0.27.7
      "@esbuild/linux-x64": 0.27.7
      "@esbuild/netbsd-arm64": 0.27.7
      "@esbuild/netbsd-x64": 0.27.7
      "@esbuild/openbsd-arm64": 0.27.7
      "@esbuild/openbsd-x64": 0.27.7
      "@esbuild/openharmony-arm64": 0.27.7
      "@esbuild/sunos-x64": 0.27.7
      "@esbuild/win32-arm64": 0.27.7
      "@esbuild/win32-ia32": 0.27.7
      "@esbuild/win32-x64": 0.27.7

  fdir@6.5.0(picomatch@4.0.7):
    optionalDependencies:
      picomatch: 4.0.7

  fix-dts-default-cjs-exports@1.0.1:
    dependencies:
      magic-string: 0.30.21
      mlly: 1.8.2
      rollup: 4.71.1

  fsevents@2.3.3:
    optional: true

  get-tsconfig@5.0.0-beta.7:
    dependencies:
      resolve-pkg-maps: 1.0.0

  hookable@6.1.2: {}

  import-without-cache@0.4.1: {}

  joycon@3.1.1: {}

  lightningcss-android-arm64@1.33.0:
    optional: true

  lightningcss-darwin-arm64@1.33.0:
    optional: true

  lightningcss-darwin-x64@1.33.0:
    optional: true

  lightningcss-freebsd-x64@1.33.0:
    optional: true

  lightningcss-linux-arm-gnueabihf@1.33.0:
    optional: true

  lightningcss-linux-arm64-gnu@1.33.0:
    optional: true

  lightningcss-linux-arm64-musl@1.33.0:
    optional: true

  lightningcss-linux-x64-gnu@1.33.0:
    optional: true

  lightningcss-linux-x64-musl@1.33.0:
    optional: true

  lightningcss-win32-arm64-msvc@1.33.0:
    optional: true

  lightningcss-win32-x64-msvc@1.33.0:
    optional: true

  lightningcss@1.33.0:
    dependencies:
      detect-libc: 2.1.2
    optionalDependencies:
      lightningcss-android-arm64: 1.33.0
      lightningcss-darwin-arm64: 1.33.0
      lightningcss-darwin-x64: 1.33.0
      lightningcss-freebsd-x64: 1.33.0
      lightningcss-linux-arm-gnueabihf: 1.33.0
      lightningcss-linux-arm64-gnu: 1.33.0
      lightningcss-linux-arm64-musl: 1.33.0
      lightningcss-linux-x64-gnu: 1.33.0
      lightningcss-linux-x64-musl: 1.33.0
      lightningcss-win32-arm64-msvc: 1.33.0
      lightningcss-win32-x64-msvc: 1.33.0

  lilconfig@3.1.5: {}

  lines-and-columns@1.2.4: {}

  load-tsconfig@0.2.5: {}

  magic-string@0.30.21:
    dependencies:
      "@jridgewell/sourcemap-codec": 1.6.0

  mlly@1.8.2:
    dependencies:
      acorn: 8.19.2
      pathe: 2.0.3
      pkg-types: 1.3.1
      ufo: 1.6.4

  ms@2.1.3: {}

  mz@2.7.0:
    dependencies:
      any-promise: 1.3.0
      object-assign: 4.1.1
      thenify-all: 1.6.0

  nanoid@3.3.20: {}

  napi-windows-process-start-time@0.1.0:
    optional: true

  object-assign@4.1.1: {}

  obug@3.0.0: {}

  pathe@2.0.3: {}

  picocolors@1.1.1: {}

  picomatch@4.0.7: {}

  pirates@4.0.7: {}

  pkg-types@1.3.1:
    dependencies:
      confbox: 0.1.8
      mlly: 1.8.2
      pathe: 2.0.3

  postcss-load-config@6.0.1(postcss@8.5.35):
    dependencies:
      lilconfig: 3.1.5
    optionalDependencies:
      postcss: 8.5.35

  postcss@8.5.35:
    dependencies:
      nanoid: 3.3.20
      picocolors: 1.1.1
      source-map-js: 1.3.0

  prettier@3.10.3: {}

  quansync@1.0.0: {}

  readdirp@4.1.2: {}

  resolve-from@5.0.0: {}

  resolve-pkg-maps@1.0.0: {}

  rolldown-plugin-dts@0.30.5(rolldown@1.4.0)(typescript@5.9.3):
    dependencies:
      dts-resolver: 3.0.0
      get-tsconfig: 5.0.0-beta.7
      obug: 3.0.0
      rolldown: 1.4.0
      yuku: 0.30.1
    optionalDependencies:
      typescript: 5.9.3
    transitivePeerDependencies:
      - "@yuku-toolchain/wasm"
      - oxc-resolver

  rolldown@1.4.0:
    dependencies:
      "@oxc-project/types": 0.161.0
      "@rolldown/pluginutils": 1.1.2
    optionalDependencies:
      "@rolldown/binding-android-arm-eabi": 1.4.0
      "@rolldown/binding-android-arm64": 1.4.0
      "@rolldown/binding-darwin-arm64": 1.4.0
      "@rolldown/binding-darwin-x64": 1.4.0
      "@rolldown/binding-freebsd-x64": 1.4.0
      "@rolldown/binding-linux-arm-gnueabihf": 1.4.0
      "@rolldown/binding-linux-arm64-gnu": 1.4.0
      "@rolldown/binding-linux-arm64-musl": 1.4.0
      "@rolldown/binding-linux-ppc64-gnu": 1.4.0
      "@rolldown/binding-linux-s390x-gnu": 1.4.0
      "@rolldown/binding-linux-x64-gnu": 1.4.0
      "@rolldown/binding-linux-x64-musl": 1.4.0
      "@rolldown/binding-openharmony-arm64": 1.4.0
      "@rolldown/binding-wasm32-wasi": 1.4.0
      "@rolldown/binding-win32-arm64-msvc": 1.4.0
      "@rolldown/binding-win32-x64-msvc": 1.4.0

  rolldown@1.5.1:
    dependencies:
      "@oxc-project/types": 0.163.0
      "@rolldown/pluginutils": 1.1.2
    optionalDependencies:
      "@rolldown/binding-android-arm-eabi": 1.5.1
      "@rolldown/binding-android-arm64": 1.5.1
      "@rolldown/binding-darwin-arm64": 1.5.1
      "@rolldown/binding-darwin-x64": 1.5.1
      "@rolldown/binding-freebsd-x64": 1.5.1
      "@rolldown/binding-linux-arm-gnueabihf": 1.5.1
      "@rolldown/binding-linux-arm64-gnu": 1.5.1
      "@rolldown/binding-linux-arm64-musl": 1.5.1
      "@rolldown/binding-linux-ppc64-gnu": 1.5.1
      "@rolldown/binding-linux-s390x-gnu": 1.5.1
      "@rolldown/binding-linux-x64-gnu": 1.5.1
      "@rolldown/binding-linux-x64-musl": 1.5.1
      "@rolldown/binding-openharmony-arm64": 1.5.1
      "@rolldown/binding-wasm32-wasi": 1.5.1
      "@rolldown/binding-win32-arm64-msvc": 1.5.1
      "@rolldown/binding-win32-x64-msvc": 1.5.1

  rollup@4.71.1:
    dependencies:
      "@types/estree": 1.0.11
    optionalDependencies:
      "@rollup/rollup-android-arm-eabi": 4.71.1
      "@rollup/rollup-android-arm64": 4.71.1
      "@rollup/rollup-android-x64": 4.71.1
      "@rollup/rollup-darwin-arm64": 4.71.1
      "@rollup/rollup-darwin-x64": 4.71.1
      "@rollup/rollup-freebsd-arm64": 4.71.1
      "@rollup/rollup-freebsd-x64": 4.71.1
      "@rollup/rollup-linux-arm-gnueabihf": 4.71.1
      "@rollup/rollup-linux-arm-musleabihf": 4.71.1
      "@rollup/rollup-linux-arm64-gnu": 4.71.1
      "@rollup/rollup-linux-arm64-musl": 4.71.1
      "@rollup/rollup-linux-loong64-gnu": 4.71.1
      "@rollup/rollup-linux-loong64-musl": 4.71.1
      "@rollup/rollup-linux-ppc64-gnu": 4.71.1
      "@rollup/rollup-linux-ppc64-musl": 4.71.1
      "@rollup/rollup-linux-riscv64-gnu": 4.71.1
      "@rollup/rollup-linux-riscv64-musl": 4.71.1
      "@rollup/rollup-linux-s390x-gnu": 4.71.1
      "@rollup/rollup-linux-x64-gnu": 4.71.1
      "@rollup/rollup-linux-x64-musl": 4.71.1
      "@rollup/rollup-openbsd-x64": 4.71.1
      "@rollup/rollup-openharmony-arm64": 4.71.1
      "@rollup/rollup-win32-arm64-msvc": 4.71.1
      "@rollup/rollup-win32-ia32-msvc": 4.71.1
      "@rollup/rollup-win32-x64-gnu": 4.71.1
      "@rollup/rollup-win32-x64-msvc": 4.71.1
      fsevents: 2.3.3

  source-map-js@1.3.0: {}

  source-map@0.7.6: {}

  sucrase@3.35.1:
    dependencies:
      "@jridgewell/gen-mapping": 0.3.13
      commander: 4.1.1
      lines-and-columns: 1.2.4
      mz: 2.7.0
      pirates: 4.0.7
      tinyglobby: 0.2.17
      ts-interface-checker: 0.1.13

  thenify-all@1.6.0:
    dependencies:
      thenify: 3.3.1

  thenify@3.3.1:
    dependencies:
      any-promise: 1.3.0

  tinyexec@0.3.2: {}

  tinyexec@1.5.1: {}

  tinyglobby@0.2.17:
    dependencies:
      fdir: 6.5.0(picomatch@4.0.7)
      picomatch: 4.0.7

  tinyps@0.5.2: {}

  tree-kill@1.2.2: {}

  ts-interface-checker@0.1.13: {}

  tsdown@0.23.9(typescript@5.9.3):
    dependencies:
      cac: 7.1.1
      defu: 6.1.7
      empathic: 2.1.0
      hookable: 6.1.2
      import-without-cache: 0.4.1
      obug: 3.0.0
      picomatch: 4.0.7
      rolldown: 1.4.0
      rolldown-plugin-dts: 0.30.5(rolldown@1.4.0)(typescript@5.9.3)
      tinyexec: 1.5.1
      tinyglobby: 0.2.17
      tinyps: 0.5.2
      unconfig-core: 7.5.0
      verkit: 0.5.0
    optionalDependencies:
      typescript: 5.9.3
    transitivePeerDependencies:
      - "@volar/typescript"
      - "@vue/language-core"
      - "@yuku-toolchain/wasm"
      - oxc-resolver
      - tsrs
      - vue-tsc

  tsup@8.5.1(postcss@8.5.35)(typescript@5.9.3):
    dependencies:
      bundle-require: 5.1.0(esbuild@0.27.7)
      cac: 6.7.14
      chokidar: 4.0.3
      consola: 3.4.2
      debug: 4.4.3
      esbuild: 0.27.7
      fix-dts-default-cjs-exports: 1.0.1
      joycon: 3.1.1
      picocolors: 1.1.1
      postcss-load-config: 6.0.1(postcss@8.5.35)
      resolve-from: 5.0.0
      rollup: 4.71.1
      source-map: 0.7.6
      sucrase: 3.35.1
      tinyexec: 0.3.2
      tinyglobby: 0.2.17
      tree-kill: 1.2.2
    optionalDependencies:
      postcss: 8.5.35
      typescript: 5.9.3
    transitivePeerDependencies:
      - jiti
      - supports-color
      - tsx
      - yaml

  turbo@2.11.14:
    optionalDependencies:
      "@turbo/darwin-64": 2.11.14
      "@turbo/darwin-arm64": 2.11.14
      "@turbo/linux-64": 2.11.14
      "@turbo/linux-arm64": 2.11.14
      "@turbo/windows-64": 2.11.14
      "@turbo/windows-arm64": 2.11.14

  typescript@5.9.3: {}

  ufo@1.6.4: {}

  unconfig-core@7.5.0:
    dependencies:
      "@quansync/fs": 1.1.0
      quansync: 1.0.0

  verkit@0.5.0: {}

  vite@8.4.4(esbuild@0.27.7):
    dependencies:
      lightningcss: 1.33.0
      picomatch: 4.0.7
      postcss: 8.5.35
      rolldown: 1.5.1
      tinyglobby: 0.2.17
    optionalDependencies:
      esbuild: 0.27.7
      fsevents: 2.3.3
      napi-windows-process-start-time: 0.1.0

  yuku@0.30.1:
    optionalDependencies:
      "@yuku-toolchain/darwin-arm64": 0.30.1
      "@yuku-toolchain/darwin-x64": 0.30.1
      "@yuku-toolchain/linux-arm64": 0.30.1
      "@yuku-toolchain/linux-x64": 0.30.1
      "@yuku-toolchain/win32-arm64": 0.30.1
      "@yuku-toolchain/win32-x64": 0.30.1
