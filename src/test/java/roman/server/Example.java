package roman.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import roman.demo.Script;
import roman.demo.Script.Statement;
import roman.demo.Table;

/**
 * A {@code cypher} block of the manual, with what the page shows directly under it: a table, bare or in a {@code text}
 * block, is the result of the last statement, and a {@code text} block without a table is its error.
 */
record Example(List<Statement> statements, Optional<Table> result, Optional<String> error) {
    private static final Pattern BLOCK = Pattern.compile(
            "^ *```cypher\n(?<cypher>.*?)^ *```$(\\s*```text\n(?<text>.*?)```|\\s*(?<table>(\\|[^\n]*\n)+))?",
            Pattern.MULTILINE | Pattern.DOTALL);

    static List<Example> of(Path page) throws IOException {
        List<Example> examples = new ArrayList<>();
        String text = Files.readString(page).replace("\r\n", "\n");
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
            String lines = text.substring(0, block.start("cypher")).replaceAll("[^\n]", "");
            Optional<String> shown = Optional.ofNullable(block.group("text"))
                    .or(() -> Optional.ofNullable(block.group("table")))
                    .map(String::strip);
            examples.add(new Example(
                    Script.parse(page.toString(), lines + block.group("cypher")),
                    shown.filter(output -> output.startsWith("|")).map(Example::table),
                    shown.filter(output -> !output.startsWith("|"))));
        }
        return examples;
    }

    /** A cell without the quotes that a page may put around a value. */
    static String plain(String cell) {
        return cell.replaceAll("[`'\"]", "").strip();
    }

    private static Table table(String markdown) {
        List<List<String>> lines = markdown.lines()
                .map(line -> Stream.of(line.strip().substring(1).split("\\|"))
                        .map(Example::plain)
                        .toList())
                .toList();
        return new Table(lines.get(0), lines.subList(2, lines.size()));
    }
}
