package roman.bench;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Reads text as people save it: gzipped or not, in UTF-8 or marked UTF-16, with any line ending. */
final class TextFile {
    private static final int GZIP = 0x1f8b;
    private static final int UTF_16_BIG_ENDIAN = 0xfeff;
    private static final int UTF_16_LITTLE_ENDIAN = 0xfffe;

    private TextFile() {}

    /** Hands over each line that is not blank. A complaint about a line gets the file and the line's number. */
    static void forEachLine(Path file, Consumer<String> action) {
        BadInputException.require(Files.isRegularFile(file), "No such file: " + file);
        int number = 0;
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream bytes = peek(raw) == GZIP ? new BufferedInputStream(new GZIPInputStream(raw)) : raw;
                BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charset(bytes)))) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                number++;
                String text = line.replace("\uFEFF", "");
                if (!text.isBlank()) {
                    action.accept(text);
                }
            }
        } catch (BadInputException e) {
            throw new BadInputException(file + ", line " + number + ": " + e.getMessage());
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e);
        }
    }

    private static Charset charset(InputStream bytes) throws IOException {
        int mark = peek(bytes);
        boolean wide = mark == UTF_16_BIG_ENDIAN || mark == UTF_16_LITTLE_ENDIAN;
        return wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }

    private static int peek(InputStream bytes) throws IOException {
        bytes.mark(2);
        int firstTwo = bytes.read() << 8 | bytes.read();
        bytes.reset();
        return firstTwo;
    }
}
