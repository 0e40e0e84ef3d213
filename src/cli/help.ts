export const HELP = `Usage: html2pdf-paged [options] <file>...

Turns HTML or Markdown files into PDFs, in the Chrome or Chromium that is installed.
A file of "-", or none, is standard input.

Files
  -o, --output <file>     The PDF of a single input; "-" is standard output.
                          By default it lies beside the input, as NAME.pdf.
  -d, --out-dir <folder>  The folder for all the PDFs.
      --from <kind>       html or markdown. By default the extension decides.
      --encoding <name>   For input that is not Unicode, such as windows-1252.

Pages
      --format <size>     A4 (the default), letter, ... or a size such as 100x150mm.
      --landscape
      --orientation auto  Turn the pages of what would be scaled below 70%.
      --margin <lengths>  One to four, in CSS order, such as "20mm 1in". Default: 15mm.
      --media <type>      screen (the default), or print for @media print and @page.
      --header <html>     {page}, {pages}, {date}, {time}, {title}, {h1}, ... are filled in.
      --footer <html>
      --watermark <html>  Over every page. Plain text becomes a pale diagonal.
      --fit <what>        page: shrink to one page. paper: one page as long as needed.
      --title <text>      By default the document's own.
      --select <selector> The element to export. Default: body.
      --css <file>        A further stylesheet.
      --render <painter>  raster (the default) or vector.
      --scale <number>    The resolution of raster pages. Default: 2.
      --options <file>    Any of the library's options, as JSON. Flags win over it.

Business documents
      --letterhead <file> A PDF or a picture that lies under the pages.
      --prepend <file>    A PDF that goes before them. May be given several times.
      --append <file>     The same after them.
      --pin-to-foot <selector>  Blocks that stand at the foot of their page.
      --documents <selector>  The documents of a batch, which each count their own pages.
      --duplex            Pad each document to an even number of pages.

Standards
      --tagged            A structure tree, for screen readers.
      --conformance <list>  With commas: pdfua-1 or -2; pdfa-2b, -2u, -2a, -3b, -3u, -3a, -4 or -4f.
      --lang <tag>        The language, such as de. By default the document's own.
      --attach <file>     Embed a file. May be given several times.
      --factur-x <file>   Make a Factur-X / ZUGFeRD invoice around this XML.
      --factur-x-level <level>  The XML's profile, such as BASIC or "EN 16931".
      --forms             Form controls become fillable fields.

What a document may do
      --root <folder>     Read files from this folder instead of only its own.
      --allow-scripts     Run its scripts.
      --allow-network     Load from the network.
      --wait-for <selector>  Export only once this element exists, or with "still"
                          once the page has stopped changing.

Running
      --browser <file>    The browser's program. Default: CHROME_PATH, PATH, the usual places.
      --connect <url>     Use a running browser: a Playwright server or a DevTools endpoint.
      --no-sandbox        Start the browser without its sandbox, as some containers need.
  -j, --jobs <number>     Inputs to convert at once. Default: 1.
      --timeout <seconds> For each input. Default: 300.
      --strict            Fail an input that gives a warning.
  -q, --quiet             Print only errors.
  -h, --help
  -v, --version

Exit codes: 0 all done, 1 an input failed, 2 wrong usage, 3 no browser.
`;
