(define (insert x list) (if (or (null? list) (<= x (car list))) (cons x list) (cons (car list) (insert x (cdr list)))))
(define (scatter k x list) (if (= k 0) list (scatter (- k 1) (if (>= x 3823) (- x 3823) (+ x 6184)) (insert x list))))
(printf "~a\n" (do ([k 50 (- k 1)] [sum 0 (+ sum (car (scatter 1000 k '())))]) ((= k 0) sum)))
