"""Reading the files that OCR programs write: hOCR, ALTO, PAGE, DjVu XML and Tesseract's TSV."""
