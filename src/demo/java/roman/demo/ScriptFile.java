package roman.demo;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads a text file however an editor saved it: UTF-8, -16 or -32, with any line ends and byte-order mark. */
final class ScriptFile {
    private ScriptFile() {}

    /** Returns the text with plain line feeds. A legacy code page cannot be told from another, so it is refused. */
    static String read(Path file) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new IOException(file + ": no such file");
        }
        byte[] bytes = Files.readAllBytes(file);
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString().replaceAll("\r*\n|\r", "\n");
        if (malformed) {
            throw new IOException("%s:%d: not valid %s; save the file as UTF-8"
                    .formatted(file, Script.lineAt(text, text.length()), charset));
        }
        return text.replaceAll("^\uFEFF+|\\x1A$", "");
    }

    /** Without a byte-order mark the zero bytes tell, because a script starts with an ASCII character. */
    private static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return start.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }
}
