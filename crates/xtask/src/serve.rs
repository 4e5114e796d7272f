//! Serving the built site to this machine.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use tiny_http::{Header, Response, Server};

use crate::compile::Finish;
use crate::site::{self, DIST};

pub fn run(port: &str) -> Result<()> {
    let port: u16 =
        port.parse().with_context(|| format!("the port is “{port}”; use a number up to 65535"))?;
    site::build(Finish::Quick)?;
    // If the port is taken, the next few are tried.
    let server =
        (port..port.saturating_add(20)).find_map(|port| Server::http(("127.0.0.1", port)).ok());
    let server = server
        .with_context(|| format!("port {port} and those after it are taken; give another"))?;
    let port = server.server_addr().to_ip().map_or(port, |address| address.port());
    println!("mdsc is at http://localhost:{port}/ (Ctrl-C stops it)");

    for request in server.incoming_requests() {
        // The site has no folders, so only the last part of a path counts.
        let path = request.url().split('?').next().unwrap_or_default();
        let name =
            path.rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).unwrap_or("index.html");
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("js") => "text/javascript",
            Some("wasm") => "application/wasm",
            Some("woff2") => "font/woff2",
            _ => "text/plain; charset=utf-8",
        };
        let header =
            Header::from_bytes("Content-Type", kind).map_err(|()| anyhow!("bad header"))?;
        let response = match fs::read(Path::new(DIST).join(name)) {
            Ok(content) => Response::from_data(content).with_header(header),
            Err(_) => Response::from_string("Not found").with_status_code(404),
        };
        // A browser that has gone away is no reason to stop.
        let _ = request.respond(response);
    }
    Ok(())
}
