"""What is handed out: worksheets, reports and workbooks."""
