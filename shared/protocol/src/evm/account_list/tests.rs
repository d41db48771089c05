use serde_json::json;

use super::*;

const A: &str = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const B: &str = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";

/// Reads a list in which `$A` and `$B` stand for addresses, with Optimism as the usual network.
fn read(list: &str) -> Result<String, String> {
    let networks = Networks { usual: Some(10), named: vec![("Home node".into(), 7)] };
    let listed = parse(list.replace("$A", A).replace("$B", B).as_bytes(), &networks).map_err(|it| it.to_string())?;
    let rows = listed.iter().map(|row| format!("{} {} {}", row.chain_id.unwrap(), row.address, row.name));
    Ok(rows.map(|row| row.trim().replace(A, "A").replace(B, "B")).collect::<Vec<_>>().join(" / "))
}

#[track_caller]
fn refused(list: &str, reason: &str) {
    assert!(read(list).is_err_and(|refusal| refusal.contains(reason)), "{list}: {:?}", read(list));
}

#[test]
fn titles_names_gaps_and_repeats_do_not_matter() {
    assert_eq!(read("$A\n$B").unwrap(), "10 A / 10 B");
    assert_eq!(read(&format!("# 0x1234 is gone\r$A treasury\r{}", B.to_lowercase())).unwrap(), "10 A / 10 B");
    assert_eq!(read("# a 5\" disk\n$A 7\"\n$B").unwrap(), "10 A / 10 B");
    let sheet = "\u{feff}Our accounts\r\nname;address\r\n\r\n\"Ruiz; Ana\";\"$A\"\r\n;\r\nBen;oeth:$B\r\nAgain;$A\r\n";
    assert_eq!(read(sheet).unwrap(), "10 A Ruiz; Ana / 10 B Ben");
}

#[test]
fn each_row_of_an_address_book_has_its_own_network_and_name_however_it_was_saved() {
    for book in [
        include_str!("../../../../../tests/inputs/address-book.csv"),
        "My Safes\r\nsep=;\r\n Chain ID ;Name;Address;\r\n8.453;Family, shared;$B;\r\n1,0;Savings;$A\r\n100;Savings on Gnosis;$A",
        "address, name, chainId\n$A, Savings, 1\n$B, \"Family, shared\", \"8,453\"\nname,chainId,address\nSavings on Gnosis,100,$A",
        "| Safe | Label | Network |\n|-|-|-|\n| $A | Savings | Ethereum |\n| gno:$A | Savings on Gnosis | |\n| $B | Family, shared | base |",
    ] {
        assert_eq!(read(book).unwrap(), "1 A Savings / 100 A Savings on Gnosis / 8453 B Family, shared", "{book}");
    }
    assert_eq!(read("base:$A\nhttps://app.safe.global/home?safe=eth:$A\n$B,Ben,10").unwrap(), "1 A / 10 B / 8453 A");
    assert_eq!(read("address,network\n$A,home node\n$B,324").unwrap(), "7 A / 324 B");
}

#[test]
fn a_name_is_only_text() {
    let book = "address,name,chainId\n$A,$B,1\n$A,0x12…cd maya.eth,2\n$A,\"\"\"a\"\"\u{1b}[2J\u{202e}\",3\n$A,5\" disk,4\n$B,name,5";
    assert_eq!(read(book).unwrap(), "1 A B / 2 A 0x12…cd maya.eth / 3 A \"a\" [2J / 4 A 5\" disk / 5 B name");
    assert_eq!(
        read("address,name,chainId\n$A,\"Two\r\nlines\",1\n$A,5\",2\n$B,7\",2").unwrap(),
        "1 A Two lines / 2 A 5\" / 2 B 7\""
    );
}

#[test]
fn a_damaged_or_doubtful_row_is_named_and_never_skipped() {
    for row in [&A[..41], "0x5aAe…eAed", "$A,$B", "eth:$A,base:$A", "$A,Savings,100"] {
        refused(&format!("$B\r\n{row}"), "Line 2");
    }
    for row in
        ["$A,x,", "$A,x", "$A,x,Narnia", "$A,x,1.11551E+07", "$A,Fund,10,8453", "gno:$A,x,1", "5.2E+47,x,1", "$A,\"x,1"]
    {
        refused(&format!("address,name,chainId\n{row}\n$B,y,1"), "Line 2");
    }
    refused("address name chainId\n$A Savings 100", "chainId column");
}

#[test]
fn a_column_of_other_networks_is_refused_unless_its_title_says_so() {
    for row in ["$A,100", "Savings,$A,100", "$A,Savings,gno", "100;$A", "$A\tHome node", "base:$A,Ethereum"] {
        refused(&format!("$B\n{row}"), "Line 2");
    }
    refused("address,name\n$B,Ben\n$B,Ben,10\n$A,Savings,100", "Line 4");
    refused("address,name,Blockchain\n$A,Savings,100", "Gnosis");
    refused("dirección,red\n$A,Gnosis", "Gnosis");
}

#[test]
fn numbers_and_names_that_only_look_like_networks_are_let_be() {
    for list in [
        "1,$A\n2,$B\n3,$A\n4,$A\n5,$A",
        "$A,Savings,12345\n$B,Ben,7",
        "$A,100\n$B,250",
        "$A,Base\n$B,Savings",
        "address,threshold\n$A,1\n$B,1",
        "$A,10\n$B,op",
    ] {
        assert_eq!(read(list).unwrap(), "10 A / 10 B", "{list}");
    }
    assert_eq!(read("address,name,owners\n$A,Base,1").unwrap(), "10 A Base");
}

#[test]
fn a_data_export_of_each_version_gives_its_added_safes() {
    let safe = json!({ "owners": [{ "value": B }], "threshold": 1 });
    let data = json!({
        "addressBook": { "1": { A: "Savings", B: "Ben", "undefined": "Lost" }, "100": { B: "Ben" } },
        "addedSafes": { "100": { A: safe }, "1": { A: safe } },
        "visitedSafes": { "1": { B: { "lastVisited": 1 } } },
    });
    let first = json!({
        "SAFE__addressBook": json!([{ "address": A, "name": "Savings", "chainId": "1" }]).to_string(),
        "_immortal|v2_MAINNET__SAFES": json!({ A: { "address": A, "owners": [B] } }).to_string(),
        "_immortal|v2_XDAI__SAFES": json!({ A: { "address": A, "owners": [B] } }).to_string(),
    });
    for (version, data) in [("1.0", &first), ("2.0", &data), ("3.0", &data)] {
        let export = json!({ "version": version, "data": data });
        for export in [export.to_string(), format!("\u{feff}// Mine\n```json\n{export:#}\n```\n")] {
            assert_eq!(read(&export).unwrap(), "1 A Savings / 100 A", "{export}");
            refused(&export[..export.len() - 9], "cut short");
        }
    }
    refused(r#"{"version":"2.0","data":{"addressBook":{"1":{"$A":"Ben"}}}}"#, "no added Safe");
    refused(r#"{"version":"2.0","data":{"addedSafes":{"1":{"$A":{},"0x12":{}}}}}"#, "is damaged");
}

#[test]
fn any_other_file_is_refused_as_what_it_is() {
    for (file, what) in [
        ("{\n\"chainId\": \"100\",\n\"meta\": {},\n\"transactions\": [{\n\"to\": \"$A\"\n}]}", "Transaction Builder"),
        ("Nonce,Safe Address,From Address,To Address,Transaction Hash\n1,$A,$A,$A,", "export of transactions"),
        ("token_type,token_address,receiver,amount,id\nnative,,$A,1,", "tokens or transfers"),
        (r#"{"version":"1.0","algo":"aes-256-gcm","salt":"AA==","rounds":9,"data":"AA=="}"#, "phone app"),
        ("[\n{\n\"address\": \"$A\",\n\"chain\": 100\n}]", "This JSON"),
        ("PK\u{3}\u{4}", "workbook"),
    ] {
        refused(file, what);
    }
}
