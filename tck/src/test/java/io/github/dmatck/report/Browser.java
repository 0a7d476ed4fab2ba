package io.github.dmatck.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Headless Chromium, through the chromedriver on PATH. A WebDriver library would be downloaded by
 * everyone who builds the kit, for the sake of these few calls.
 */
final class Browser implements AutoCloseable {
  private static final Pattern READY = Pattern.compile("started successfully on port (\\d+)");
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage";

  private final Process driver;
  private String url;

  private Browser(Process driver) {
    this.driver = driver;
  }

  static Browser start() throws IOException {
    Browser browser =
        new Browser(
            new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start());
    try {
      browser.connect();
      return browser;
    } catch (IOException | AssertionError e) {
      browser.stopDriver();
      throw e;
    }
  }

  /** Loads a file in a window of this width, for a user who prefers this colour scheme. */
  void open(Path file, int width, String scheme) throws IOException {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        "{\"width\":" + width + ",\"height\":800,\"deviceScaleFactor\":1,\"mobile\":false}");
    devTools(
        "Emulation.setEmulatedMedia",
        "{\"features\":[{\"name\":\"prefers-color-scheme\",\"value\":" + quote(scheme) + "}]}");
    requests();
    call("POST", "/url", "{\"url\":" + quote(file.toUri().toString()) + "}");
  }

  /** Returns the value of a script, as text. */
  String evaluate(String script) throws IOException {
    String body = quote("return String(eval(arguments[0]))");
    String reply =
        call("POST", "/execute/sync", "{\"script\":" + body + ",\"args\":[" + quote(script) + "]}");
    return Parsed.json(reply, "value").get(0);
  }

  /** Returns what the page has asked for since it was opened or this was last called. */
  List<String> requests() throws IOException {
    List<String> urls = new ArrayList<>();
    for (String event :
        Parsed.json(call("POST", "/se/log", "{\"type\":\"performance\"}"), "message")) {
      if (Parsed.json(event, "method").contains("Network.requestWillBeSent")) {
        urls.addAll(Parsed.json(event, "url"));
      }
    }
    return urls;
  }

  @Override
  public void close() throws IOException {
    try {
      call("DELETE", "", "");
    } finally {
      stopDriver();
    }
  }

  private void connect() throws IOException {
    url = "http://127.0.0.1:" + awaitPort() + "/session";
    // Chromium refuses to start as root with its sandbox.
    String flags = FLAGS + ("root".equals(System.getProperty("user.name")) ? " --no-sandbox" : "");
    String capabilities =
        """
        {"capabilities": {"alwaysMatch": {
          "goog:loggingPrefs": {"performance": "ALL"}, "goog:chromeOptions": {"args": ["%s"]}}}}
        """
            .formatted(flags.replace(" ", "\",\""));
    url += "/" + Parsed.json(call("POST", "", capabilities), "sessionId").get(0);
    // The page's policy is a second line of defence, and would hide a fault in the first.
    devTools("Page.setBypassCSP", "{\"enabled\":true}");
  }

  private String awaitPort() throws IOException {
    BufferedReader output = driver.inputReader(UTF_8);
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher ready = READY.matcher(line);
      if (ready.find()) {
        return ready.group(1);
      }
    }
    throw new IOException("chromedriver ended before it named its port");
  }

  private void stopDriver() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
  }

  private void devTools(String command, String parameters) throws IOException {
    call(
        "POST",
        "/goog/cdp/execute",
        "{\"cmd\":" + quote(command) + ",\"params\":" + parameters + "}");
  }

  private String call(String method, String path, String body) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
    http.setRequestMethod(method);
    http.setReadTimeout(120_000);
    if (!body.isEmpty()) {
      http.setDoOutput(true);
      http.setRequestProperty("Content-Type", "application/json");
      http.getOutputStream().write(body.getBytes(UTF_8));
    }
    boolean ok = http.getResponseCode() == HttpURLConnection.HTTP_OK;
    try (InputStream in = ok ? http.getInputStream() : http.getErrorStream()) {
      String reply = new String(in.readAllBytes(), UTF_8);
      assertThat(ok).as("chromedriver's answer to %s: %s", path, reply).isTrue();
      return reply;
    }
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
