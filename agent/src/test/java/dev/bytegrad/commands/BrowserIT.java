package dev.bytegrad.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import dev.bytegrad.testing.Needs;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in Chromium. The report has no script, so a page around it does the looking. */
class BrowserIT {
  private static final String NAME = "fx[</td><script>alert(\"€\")</script><img src=x>&amp;{}']";

  private static final String FRAME =
      """
      <!DOCTYPE html>
      <meta charset="utf-8">
      <iframe src="report.html" width="1000" height="2000"></iframe>
      <script>
        onload = () => {
          const page = frames[0].document;
          const all = selector => [...page.querySelectorAll(selector)];
          const bars = all('.bars div').map(bar => bar.getBoundingClientRect().width);
          const colours = all('.heat td[title]').map(td => getComputedStyle(td).backgroundColor);
          const seen = [
            page.body.innerText,
            'bars=' + bars.map(width => (width / bars[0]).toFixed(2)),
            'lines=' + all('path.mean').filter(path => path.getTotalLength() >= 300).length,
            'colours=' + new Set(colours).size,
            'foreign=' + all('script, img, [src]').length,
            'overflows=' + (page.documentElement.scrollWidth > 1000)];
          console.log('looked');
          document.body.textContent = encodeURIComponent(seen.join(' ').replace(/\\s+/g, ' '));
        };
      </script>
      """;

  @TempDir Path folder;

  @Test
  void showsTheFiguresWithoutAnError() throws IOException, InterruptedException {
    Path chromium = Needs.program("chromium");
    SampleCalls.write(folder.resolve("calls"), 3, BrowserIT::call);
    JarCommands.run(folder, "report", "calls").succeeded();
    Files.writeString(folder.resolve("frame.html"), FRAME);

    assertThat(open(chromium))
        .contains(
            "A#" + NAME + " Mean result 200 100 to 300",
            "x 10 +4 40 20 to 60 " + NAME + " 2 +2 100",
            "x 4 20 " + NAME + " 20 0",
            NAME + " Warning in 3 calls, first in call 1 " + NAME,
            "bars=1.00,0.50 lines=3 colours=3 foreign=0 overflows=false");
    // Errors of markup, drawings and blocked requests all go to the console.
    assertThat(Files.readAllLines(folder.resolve("log")))
        .filteredOn(line -> line.contains(":CONSOLE"))
        .singleElement()
        .asString()
        .contains("looked");
  }

  /** The function x² y, at x = 10 and y = the number of the call. */
  private static MeasuredCall call(int y) {
    double x = 10;
    double[] gradient = {2 * x * y, x * x};
    double[][] hessian = {{2 * y, 2 * x}, {2 * x, 0}};
    CallOutcome outcome =
        new CallOutcome(x * x * y, gradient, hessian, null, List.of(new Warning(NAME, NAME)));
    return new MeasuredCall("A#" + NAME, "", y, List.of("x", NAME), new double[] {x, y}, outcome);
  }

  private String open(Path chromium) throws IOException, InterruptedException {
    Process browser =
        new ProcessBuilder(
                chromium.toString(),
                "--headless",
                "--no-sandbox", // CI may run as root, where the sandbox does not start.
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("frame.html").toUri().toString())
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    String dom = Files.readString(folder.resolve("dom"));
    assertThat(dom).as(Files.readString(folder.resolve("log"))).contains("<body>");
    return URLDecoder.decode(dom.substring(dom.indexOf("<body>")), StandardCharsets.UTF_8);
  }
}
